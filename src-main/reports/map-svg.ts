import { tickStep } from 'd3-array';
import { formatFixed } from '@shared/base/format';
import { shownCells } from '@shared/coverage/layers/paint';
import { layerOf, showsCells } from '@shared/coverage/layers/registry';
import { cellColour, onSheet, UNSERVED_COLOUR, type Rgb } from '@shared/coverage/map-colours';
import { cellFacing } from '@shared/features/equipment/cell-facing';
import type { FloorDrawings } from '@shared/features/report/sections/section';
import {
  INK,
  legendRows,
  pathData,
  shorten,
  SOFT_INK,
  svgDocument,
  type Legend,
  type LegendEntry,
} from '@shared/figures/chart-svg';
import { ACCENT, CONTENT_WIDTH, TONES } from '@shared/figures/document';
import { markup, type Markup } from '@shared/figures/markup';
import { boundingBox, boxContains, boxCorners, boxSize, padBox, type Box } from '@shared/geometry/box';
import type { Point } from '@shared/geometry/point';
import { linePoints } from '@shared/geometry/polyline';
import { allCells, emptyAreas, mapExtent, ownCells } from '@shared/model/queries';
import type { Floor, Scenario } from '@shared/model/schema';
import { materialLossDb } from '@shared/scene/material-loss';
import { decodePicture } from '../formats/pictures/decode';
import { LABEL_SIZE, MARKER_RADIUS, placeLabels } from './cell-labels';
import {
  jpegUrl,
  mapPicture,
  resampleBackdrop,
  type Backdrop,
  type LayerMap,
  type PlacedPicture,
} from './map-raster';

/** Two maps, or one installation plan, fit a Letter page under a heading. */
const MAX_MAP_HEIGHT = 255;
const MAX_PLAN_HEIGHT = 520;
const LEGEND_WIDTH = CONTENT_WIDTH - 120;
const MAX_LEGEND_MATERIALS = 10;
const MAX_LEGEND_CELLS = 24;
/** How many rings of positions around a cell are tried for its number. */
const NUMBER_RINGS = 6;
const POINTER_LENGTH = 10;

/** Where a floor's plan lies in a drawing. */
interface Sheet {
  /** The plan's bounds in the drawing, in points. */
  bounds: Box;
  /** Points per metre. */
  scale: number;
  toSheet(point: Point): Point;
}

/** The part of the plan that a floor's drawings show: its outline and its cells, with a small margin. */
function sheetBox(floor: Floor): Box {
  const extent = mapExtent(floor);
  const box = boundingBox([...boxCorners(extent), ...ownCells(floor).map(({ at }) => at)]) ?? extent;
  return padBox(box, 0.01 * Math.max(...boxSize(box)));
}

function drawFloor({ materials, radio }: Scenario, floor: Floor, { toSheet, scale }: Sheet): Markup {
  const path = (points: Point[]): Markup => pathData(points.map(toSheet));
  const { lines = [], labels = [] } = floor.linework ?? {};
  const linework =
    lines.length > 0 &&
    markup`<path d="${lines.map((line) => path(linePoints(line)))}" fill="none" stroke="${INK}" stroke-opacity="0.4" stroke-width="0.25"/>`;
  const texts = labels.map(({ at, text, sizeM }) => {
    const [x, y] = toSheet(at);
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
      markup`<path d="${own.map(({ from, to }) => path([from, to]))}" fill="none" stroke="${colour}" stroke-width="${lossDb >= 10 ? 1.5 : 0.8}" stroke-linecap="square"/>`
    );
  });
  const outline =
    floor.outline.length > 0 &&
    markup`<path d="${path(floor.outline)}Z" fill="none" stroke="${INK}" stroke-width="0.5"/>`;
  const areas = [
    ...floor.obstacles.map(
      ({ polygon }) =>
        markup`<path d="${path(polygon)}Z" fill="${INK}" fill-opacity="0.25" stroke="${INK}" stroke-width="0.4"/>`,
    ),
    ...emptyAreas(floor).map(
      (polygon) =>
        markup`<path d="${path(polygon)}Z" fill="none" stroke="${SOFT_INK}" stroke-width="0.5" stroke-dasharray="2 1.5"/>`,
    ),
  ];
  return markup`${linework}${areas}${texts}${outline}${walls}`;
}

/** Cells are labelled with their names if all the names fit, and otherwise with their numbers in the cell schedule. */
function drawCells(scenario: Scenario, floor: Floor, { bounds, toSheet }: Sheet, numbered: boolean): Markup {
  const own = allCells(scenario);
  const cells = floor.cells.filter(({ at }) => boxContains(bounds, toSheet(at)));
  const points = cells.map(({ at }) => toSheet(at));
  const numbers = cells.map((cell) => (cell.external ? 'ext.' : String(own.indexOf(cell) + 1)));
  const names = cells.map(({ name }, c) =>
    numbered ? `${numbers[c]}: ${shorten(name, 28)}` : shorten(name, 18),
  );
  const tips = cells.map((cell, c): Point | null => {
    const facing = numbered ? cellFacing(cell) : null;
    return facing && [points[c][0] + POINTER_LENGTH * facing[0], points[c][1] - POINTER_LENGTH * facing[1]];
  });
  const layOut = (texts: string[], rings: number) => {
    const labels = texts.map((text, c) => ({ at: points[c], text, pointerTip: tips[c] }));
    return { texts, boxes: placeLabels(labels, bounds, rings) };
  };
  const named = layOut(names, 1);
  // Names are of no use if shortening has made two of them equal.
  const namesFit = !named.boxes.includes(null) && new Set(names).size === names.length;
  const { texts, boxes } = namesFit ? named : layOut(numbers, numbered ? NUMBER_RINGS : 1);
  const leaders = boxes.map(
    (box, c) =>
      box &&
      markup`<path d="M${points[c][0]} ${points[c][1]}L${(box.minX + box.maxX) / 2} ${(box.minY + box.maxY) / 2}" stroke="${INK}" stroke-width="0.3"/>`,
  );
  const markers = cells.map((cell, c) => {
    const [x, y] = points[c];
    const tip = tips[c];
    const [acrossX, acrossY] = tip ? [0.35 * (y - tip[1]), 0.35 * (tip[0] - x)] : [0, 0];
    const pointer =
      tip &&
      markup`<path d="M${tip[0]} ${tip[1]}L${x + acrossX} ${y + acrossY}L${x - acrossX} ${y - acrossY}Z" fill="${ACCENT}"/>`;
    return markup`${pointer}<circle cx="${x}" cy="${y}" r="${MARKER_RADIUS}" fill="${cell.external ? TONES.bad : INK}" stroke="#fff" stroke-width="1.2"/>`;
  });
  const labels = boxes.map(
    (box, c) =>
      box &&
      markup`<rect x="${box.minX}" y="${box.minY}" width="${box.maxX - box.minX}" height="${box.maxY - box.minY}" rx="2" fill="#fff"/><text x="${(box.minX + box.maxX) / 2}" y="${box.maxY - 2}" font-size="${LABEL_SIZE}" text-anchor="middle" fill="${INK}">${texts[c]}</text>`,
  );
  return markup`${leaders}${markers}${labels}`;
}

function swatch(label: string, colour: Rgb): LegendEntry {
  return {
    label,
    key: (x, y) => markup`<rect x="${x + 4}" y="${y - 4}" width="12" height="8" fill="${onSheet(colour)}"/>`,
  };
}

function mapLegend(scenario: Scenario, map: LayerMap, top: number): Legend {
  const unserved = swatch('No service', UNSERVED_COLOUR);
  const rowsOf = (entries: LegendEntry[]) => legendRows([...entries, unserved], 0, top - 2, LEGEND_WIDTH);
  const { scale } = layerOf(map.layer);
  if (scale.labels) return rowsOf(scale.labels.map((label, i) => swatch(label, scale.colours[i])));
  if (showsCells(map.layer)) {
    const [cells, shown] = [allCells(scenario), shownCells(map, map.layer, map.values)];
    const entries = shown.map((cell) => swatch(shorten(cells[cell].name, 18), cellColour(cell)));
    return rowsOf(entries.length <= MAX_LEGEND_CELLS ? entries : []);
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
  const { body } = legendRows([unserved], bands.length * band + 10, top - 2.5, LEGEND_WIDTH);
  return { body: markup`${bands}${breaks}${body}`, height: 22 };
}

function materialLegend({ materials }: Scenario, floor: Floor, top: number): Legend {
  const used = materials.filter(({ id }) => floor.walls.some(({ material }) => material === id));
  const entries = used.slice(0, MAX_LEGEND_MATERIALS).map(({ name, colour }): LegendEntry => ({
    label: shorten(name, 28),
    key: (x, y) => markup`<path d="M${x} ${y}h16" stroke="${colour}" stroke-width="1.5"/>`,
  }));
  return legendRows(entries, 0, top - 2, LEGEND_WIDTH);
}

function drawScaleBar(scale: number, top: number): Markup {
  const lengthM = tickStep(0, 65 / scale, 1);
  const left = CONTENT_WIDTH - 1 - lengthM * scale;
  return markup`<path d="M${left} ${top + 2}v5H${CONTENT_WIDTH - 1}v-5" fill="none" stroke="${INK}" stroke-width="0.8"/><text x="${CONTENT_WIDTH - 1 - (lengthM * scale) / 2}" y="${top + 18}" text-anchor="middle" fill="${SOFT_INK}">${String(lengthM)} m</text>`;
}

function drawPicture({ box, dataUrl }: PlacedPicture, { toSheet, scale }: Sheet): Markup {
  const [x, y] = toSheet([box.minX, box.maxY]);
  const [width, height] = boxSize(box).map((sizeM) => sizeM * scale);
  return markup`<image x="${x}" y="${y}" width="${width}" height="${height}" preserveAspectRatio="none" xlink:href="${dataUrl}"/>`;
}

/** Draws a floor with its legend and scale bar. Without a map it is the installation plan, whose cells are numbered. */
function sheetSvg(scenario: Scenario, floor: Floor, backdrop: Backdrop | null, map?: LayerMap): string {
  const box = sheetBox(floor);
  const [widthM, heightM] = boxSize(box);
  const scale = Math.min(CONTENT_WIDTH / widthM, (map ? MAX_MAP_HEIGHT : MAX_PLAN_HEIGHT) / heightM);
  const [left, bottom] = [(CONTENT_WIDTH - widthM * scale) / 2, heightM * scale];
  const sheet: Sheet = {
    bounds: { minX: left, minY: 0, maxX: CONTENT_WIDTH - left, maxY: bottom },
    scale,
    toSheet: ([x, y]) => [left + (x - box.minX) * scale, (box.maxY - y) * scale],
  };
  const picture = map ? mapPicture(map, backdrop) : backdrop && { box, dataUrl: jpegUrl(backdrop) };
  const legend = map ? mapLegend(scenario, map, bottom + 8) : materialLegend(scenario, floor, bottom + 8);
  const clipId = `sheet-${Math.round(left)}-${Math.round(bottom)}`;
  return svgDocument(
    CONTENT_WIDTH,
    bottom + 10 + Math.max(22, legend.height),
    markup`<clipPath id="${clipId}"><rect x="${left}" width="${widthM * scale}" height="${bottom}"/></clipPath><g clip-path="url(#${clipId})">${picture && drawPicture(picture, sheet)}${drawFloor(scenario, floor, sheet)}</g>${drawCells(scenario, floor, sheet, !map)}${legend.body}${drawScaleBar(scale, bottom + 8)}`,
  );
}

/** The floor's picture is decoded once for all its drawings. `images` holds the pictures' files by id. */
export function floorDrawings(
  scenario: Scenario,
  floor: Floor,
  images: Map<string, Uint8Array>,
): FloorDrawings {
  const { picture } = floor;
  const bytes = picture && images.get(picture.imageId);
  const backdrop = picture && bytes ? resampleBackdrop(picture, decodePicture(bytes), sheetBox(floor)) : null;
  return {
    mapSvg: (map, layer) =>
      sheetSvg(scenario, floor, backdrop, { ...map, layer, values: layerOf(layer).values(map, scenario) }),
    installationSvg: () => sheetSvg(scenario, floor, backdrop),
  } satisfies FloorDrawings;
}
