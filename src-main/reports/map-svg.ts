import { tickStep } from 'd3-array';
import { boundingBox, boxContains, boxCorners, boxSize, padBox, type Box } from '@shared/geometry/box';
import type { Point } from '@shared/geometry/point';
import { INK, legendRows, shorten, SOFT_INK, svgDocument, textWidth } from '@shared/presentation/chart-svg';
import { formatFixed } from '@shared/presentation/format';
import { markup, type Markup } from '@shared/presentation/markup';
import {
  cellColour,
  onSheet,
  scaleOf,
  shownCells,
  showsCells,
  UNSERVED_COLOUR,
  type Rgb,
} from '@shared/radio/map-colours';
import { materialLossDb } from '@shared/radio/material-loss';
import { allCells, emptyAreas, linePoints, mapExtent, ownCells } from '@shared/scenario/queries';
import type { Floor, Scenario } from '@shared/scenario/schema';
import { mapPicture, type Backdrop, type LayerMap } from './map-raster';
import { CONTENT_WIDTH, TONES } from './model';

const MOST_HEIGHT = 275;
const MOST_LEGEND_CELLS = 24;
const LABEL_SIZE = 7;

type Place = (point: Point) => Point;

/** What a floor's maps show: its outline and its cells, with a little air. */
export function sheetBox(floor: Floor): Box {
  const box =
    boundingBox([...boxCorners(mapExtent(floor)), ...ownCells(floor).map(({ at }) => at)]) ??
    mapExtent(floor);
  return padBox(box, 0.01 * Math.max(...boxSize(box)));
}

function path(points: Point[], place: Place): Markup {
  return markup`${points.map(place).map(([x, y], i) => markup`${i === 0 ? 'M' : 'L'}${x} ${y}`)}`;
}

function drawFloor({ materials, radio }: Scenario, floor: Floor, place: Place, scale: number): Markup {
  const { lines = [], labels = [] } = floor.linework ?? {};
  const linework =
    lines.length > 0 &&
    markup`<path d="${lines.map((line) => path(linePoints(line), place))}" fill="none" stroke="${INK}" stroke-opacity="0.4" stroke-width="0.25"/>`;
  const texts = labels.map(({ at, text, sizeM }) => {
    const [x, y] = place(at);
    return (
      sizeM * scale >= 3 &&
      markup`<text x="${x}" y="${y + 0.35 * sizeM * scale}" font-size="${sizeM * scale}" text-anchor="middle" fill="${INK}" fill-opacity="0.75">${text}</text>`
    );
  });
  const walls = materials.map((each) => {
    const { id, colour } = each;
    const lossDb = materialLossDb(each, radio.frequencyMHz);
    const own = floor.walls.filter(({ material }) => material === id);
    return (
      own.length > 0 &&
      markup`<path d="${own.map(({ from, to }) => path([from, to], place))}" fill="none" stroke="${colour}" stroke-width="${lossDb >= 10 ? 1.5 : 0.8}" stroke-linecap="square"/>`
    );
  });
  const outline =
    floor.outline.length > 0 &&
    markup`<path d="${path(floor.outline, place)}Z" fill="none" stroke="${INK}" stroke-width="0.5"/>`;
  const areas = [
    ...floor.obstacles.map(
      ({ polygon }) =>
        markup`<path d="${path(polygon, place)}Z" fill="${INK}" fill-opacity="0.25" stroke="${INK}" stroke-width="0.4"/>`,
    ),
    ...emptyAreas(floor).map(
      (polygon) =>
        markup`<path d="${path(polygon, place)}Z" fill="none" stroke="${SOFT_INK}" stroke-width="0.5" stroke-dasharray="2 1.5"/>`,
    ),
  ];
  return markup`${linework}${areas}${texts}${outline}${walls}`;
}

function drawCells(floor: Floor, place: Place, sheet: Box): Markup[] {
  return floor.cells
    .filter(({ at }) => boxContains(sheet, place(at)))
    .map(({ at, name, external }) => {
      const [x, y] = place(at);
      const text = shorten(name, 18);
      const width = textWidth(text, LABEL_SIZE) + 5;
      const left = Math.min(Math.max(sheet.minX, x - width / 2), sheet.maxX - width);
      const top = boxContains(sheet, [x, y + 16]) ? y + 5.5 : y - 15.5;
      return markup`<circle cx="${x}" cy="${y}" r="3.6" fill="${external ? TONES.bad : INK}" stroke="#fff" stroke-width="1.2"/><rect x="${left}" y="${top}" width="${width}" height="10" rx="2" fill="#fff" fill-opacity="0.9"/><text x="${left + width / 2}" y="${top + 7.5}" font-size="${LABEL_SIZE}" text-anchor="middle" fill="${INK}">${text}</text>`;
    });
}

function swatch(label: string, colour: Rgb): { label: string; key: (x: number, y: number) => Markup } {
  return {
    label,
    key: (x, y) => markup`<rect x="${x + 4}" y="${y - 4}" width="12" height="8" fill="${onSheet(colour)}"/>`,
  };
}

function drawLegend(scenario: Scenario, map: LayerMap, top: number): { body: Markup; height: number } {
  const unserved = swatch('No service', UNSERVED_COLOUR);
  const width = CONTENT_WIDTH - 120;
  const scale = scaleOf(map.layer);
  if (scale.labels)
    return legendRows(
      [...scale.labels.map((label, i) => swatch(label, scale.colours[i])), unserved],
      0,
      top - 2,
      width,
    );
  if (showsCells(map.layer)) {
    const cells = allCells(scenario);
    const serving = shownCells(map, map.layer, map.values);
    const entries =
      serving.length <= MOST_LEGEND_CELLS
        ? serving.map((cell) => swatch(shorten(cells[cell].name, 18), cellColour(cell)))
        : [];
    return legendRows([...entries, unserved], 0, top - 2, width);
  }
  const band = 32;
  const bands = scale.colours.map(
    (colour, i) =>
      markup`<rect x="${i * band}" y="${top}" width="${band}" height="8" fill="${onSheet(colour)}"/>`,
  );
  const breaks = scale.breaks.map(
    (value, i) =>
      markup`<text x="${(i + 1) * band}" y="${top + 18}" text-anchor="middle" fill="${SOFT_INK}">${formatFixed(value, 0)}</text>`,
  );
  return {
    body: markup`${bands}${breaks}${legendRows([unserved], bands.length * band + 10, top - 2.5, width).body}`,
    height: 22,
  };
}

function drawScaleBar(scale: number, top: number): Markup {
  const lengthM = tickStep(0, 65 / scale, 1);
  const left = CONTENT_WIDTH - 1 - lengthM * scale;
  return markup`<path d="M${left} ${top + 2}v5H${CONTENT_WIDTH - 1}v-5" fill="none" stroke="${INK}" stroke-width="0.8"/><text x="${CONTENT_WIDTH - 1 - (lengthM * scale) / 2}" y="${top + 18}" text-anchor="middle" fill="${SOFT_INK}">${String(lengthM)} m</text>`;
}

/** One layer of one floor, with its walls, cells, legend and scale bar. */
export function mapSvg(scenario: Scenario, floor: Floor, map: LayerMap, backdrop: Backdrop | null): string {
  const box = sheetBox(floor);
  const [widthM, heightM] = boxSize(box);
  const scale = Math.min(CONTENT_WIDTH / widthM, MOST_HEIGHT / heightM);
  const left = (CONTENT_WIDTH - widthM * scale) / 2;
  const sheet = { minX: left, minY: 0, maxX: CONTENT_WIDTH - left, maxY: heightM * scale };
  const place: Place = ([x, y]) => [left + (x - box.minX) * scale, (box.maxY - y) * scale];
  const picture = mapPicture(map, backdrop);
  const [x, y] = place([picture.box.minX, picture.box.maxY]);
  const [width, height] = boxSize(picture.box).map((sizeM) => sizeM * scale);
  const legend = drawLegend(scenario, map, sheet.maxY + 8);
  const clipId = `sheet-${Math.round(left)}-${Math.round(sheet.maxY)}`;
  return svgDocument(
    CONTENT_WIDTH,
    sheet.maxY + 10 + Math.max(22, legend.height),
    markup`<clipPath id="${clipId}"><rect x="${left}" width="${widthM * scale}" height="${sheet.maxY}"/></clipPath><g clip-path="url(#${clipId})"><image x="${x}" y="${y}" width="${width}" height="${height}" preserveAspectRatio="none" xlink:href="${picture.dataUrl}"/>${drawFloor(scenario, floor, place, scale)}</g>${drawCells(floor, place, sheet)}${legend.body}${drawScaleBar(scale, sheet.maxY + 8)}`,
  );
}
