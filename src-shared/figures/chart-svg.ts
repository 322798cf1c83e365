import { extent, nice, ticks } from 'd3-array';
import type { Point } from '../geometry/point';
import { horizontalLine, type Axis, type Chart, type Series } from './figures';
import { markup, type Markup } from './markup';

export const INK = '#1f2630';
export const SOFT_INK = '#5d6775';
const GRID_COLOUR = '#e4e7ec';
const FONT_SIZE = 8.5;
const LEGEND_ROW_HEIGHT = 13;

/** Estimates the width generously, since SVG is written here without a font to measure. */
export function textWidth(text: string, fontSize: number): number {
  return 0.56 * fontSize * text.length;
}

export function shorten(text: string, maxLength: number): string {
  const characters = [...text];
  return characters.length > maxLength ? `${characters.slice(0, maxLength - 1).join('')}…` : text;
}

export function svgDocument(width: number, height: number, body: Markup): string {
  return markup`<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Roboto, Helvetica, Arial, sans-serif" font-size="${FONT_SIZE}"><rect width="${width}" height="${height}" fill="#fff"/>${body}</svg>`
    .text;
}

/** `key` draws the entry's symbol, 16 points wide. */
export type LegendEntry = { label: string; key: (x: number, y: number) => Markup };
export type Legend = { body: Markup; height: number };

/** Lays out a legend in rows from `top`. */
export function legendRows(entries: LegendEntry[], left: number, top: number, width: number): Legend {
  let [x, row] = [0, 0];
  const parts = entries.map(({ label, key }) => {
    const text = shorten(label, 48);
    const entryWidth = 30 + textWidth(text, FONT_SIZE);
    if (x > 0 && x + entryWidth > width) [x, row] = [0, row + 1];
    const [atX, atY] = [left + x, top + (row + 0.5) * LEGEND_ROW_HEIGHT];
    x += entryWidth;
    return markup`${key(atX, atY)}<text x="${atX + 20}" y="${atY + 3}" fill="${INK}">${text}</text>`;
  });
  return { body: markup`${parts}`, height: (row + 1) * LEGEND_ROW_HEIGHT };
}

/** The `d` attribute of a path through the points. */
export function pathData(points: Point[]): Markup {
  return markup`${points.map(([x, y], i) => markup`${i === 0 ? 'M' : 'L'}${x} ${y}`)}`;
}

function axisRange(axis: Axis, points: Point[], coordinate: 0 | 1): [number, number] {
  const [min = 0, max = 1] = extent(points, (point) => point[coordinate]);
  const [low, high] = [axis.min ?? min, axis.max ?? max];
  const rounded = nice(low, high > low ? high : low + 1, 6);
  return [axis.min ?? rounded[0], axis.max ?? rounded[1]];
}

function drawSeries({ colour, style = 'line' }: Series, points: Point[]): Markup {
  const joined = style !== 'dots' && style !== 'triangles' && points.length > 1;
  const line =
    joined &&
    markup`<path d="${pathData(points)}" fill="none" stroke="${colour}" stroke-width="1.4" stroke-linejoin="round" stroke-dasharray="${style === 'dashed' ? '4 3' : 'none'}"/>`;
  const marks = points.map(([x, y]) =>
    style === 'triangles'
      ? markup`<path d="M${x} ${y - 5.5}l5 9h-10z" fill="${colour}" stroke="${INK}" stroke-width="0.6"/>`
      : (!joined || style === 'marked') &&
        markup`<circle cx="${x}" cy="${y}" r="${joined ? 2 : 2.8}" fill="${colour}"/>`,
  );
  return markup`${line}${marks}`;
}

function legendEntry(series: Series): LegendEntry {
  const isMark = series.style === 'triangles' || series.style === 'dots';
  return {
    label: series.label,
    key: (x, y) => drawSeries(series, isMark ? [[x + 8, y]] : horizontalLine(x, x + 16, y)),
  };
}

/** Draws a chart as vector graphics, for reports and files. Sizes are in points. */
export function chartSvg(chart: Chart, width: number, plotHeight: number): string {
  const [left, top] = [42, 8];
  const plotWidth = chart.square ? plotHeight : width - left - 12;
  const points = chart.series.flatMap((series) => series.points);
  const [x0, x1] = axisRange(chart.x, points, 0);
  const [y0, y1] = axisRange(chart.y, points, 1);
  const toPlot = ([x, y]: Point): Point => [
    left + ((x - x0) / (x1 - x0)) * plotWidth,
    top + ((y1 - y) / (y1 - y0)) * plotHeight,
  ];
  const bottom = top + plotHeight;
  const label = (tick: number): string => String(Number(tick.toPrecision(10))).replace('-', '−');
  const xTicks = ticks(x0, x1, 6).map((tick) => {
    const [x] = toPlot([tick, y0]);
    return markup`<path d="M${x} ${top}V${bottom}" stroke="${GRID_COLOUR}" stroke-width="0.6"/><text x="${x}" y="${bottom + 12}" text-anchor="middle" fill="${SOFT_INK}">${label(tick)}</text>`;
  });
  const yTicks = ticks(y0, y1, 5).map((tick) => {
    const [, y] = toPlot([x0, tick]);
    return markup`<path d="M${left} ${y}h${plotWidth}" stroke="${GRID_COLOUR}" stroke-width="0.6"/><text x="${left - 5}" y="${y + 3}" text-anchor="end" fill="${SOFT_INK}">${label(tick)}</text>`;
  });
  const entries = chart.series.filter((series) => !series.unlisted).map(legendEntry);
  const legend = legendRows(entries, left, bottom + 32, width - left);
  return svgDocument(
    width,
    bottom + 36 + legend.height,
    markup`${xTicks}${yTicks}<path d="M${left} ${top}V${bottom}h${plotWidth}" fill="none" stroke="${SOFT_INK}" stroke-width="0.6"/>
<text x="${left + plotWidth / 2}" y="${bottom + 26}" text-anchor="middle" fill="${INK}">${chart.x.label}</text>
<text transform="translate(10 ${top + plotHeight / 2}) rotate(-90)" text-anchor="middle" fill="${INK}">${chart.y.label}</text>
${chart.series.map((series) => drawSeries(series, series.points.map(toPlot)))}${legend.body}`,
  );
}
