import { tickStep } from 'd3-array';
import { formatFixed } from '@shared/base/format';
import { shownCells } from '@shared/coverage/layers/paint';
import { layerOf, showsCells } from '@shared/coverage/layers/registry';
import { cellColour, onSheet, UNSERVED_COLOUR, type Rgb } from '@shared/coverage/map-colours';
import { cellFacing } from '@shared/features/equipment/cell-facing';
import type { FloorDrawings } from '@shared/features/report/sections/section';
import { INK, legendRows, shorten, SOFT_INK, svgDocument } from '@shared/figures/chart-svg';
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
import { jpegUrl, mapPicture, resampleBackdrop, type Backdrop, type LayerMap } from './map-raster';

/** Two maps, or one installation plan, fit a Letter page under a heading. */
const MAX_MAP_HEIGHT = 255;
const MAX_PLAN_HEIGHT = 520;
const LEGEND_WIDTH = CONTENT_WIDTH - 120;
const MAX_LEGEND_MATERIALS = 10;
const MAX_LEGEND_CELLS = 24;
/** How many rings of positions around a cell are tried for its number. */
const NUMBER_RINGS = 6;
const POINTER_LENGTH = 10;

/** Converts plan metres to points on the sheet. */
type ToSheet = (point: Point) => Point;

/** The part of the plan that a floor's drawings show: its outline and its cells, with a small margin. */
function sheetBox(floor: Floor): Box {
  const box =
    boundingBox([...boxCorners(mapExtent(floor)), ...ownCells(floor).map(({ at }) => at)]) ??
    mapExtent(floor);
  return padBox(box, 0.01 * Math.max(...boxSize(box)));
}

function path(points: Point[], toSheet: ToSheet): Markup {
  return markup`${points.map(toSheet).map(([x, y], i) => markup`${i === 0 ? 'M' : 'L'}${x} ${y}`)}`;
}

function drawFloor({ materials, radio }: Scenario, floor: Floor, toSheet: ToSheet, scale: number): Markup {
  const { lines = [], labels = [] } = floor.linework ?? {};
  const linework =
    lines.length > 0 &&
    markup`<path d="${lines.map((line) => path(linePoints(line), toSheet))}" fill="none" stroke="${INK}" stroke-opacity="0.4" stroke-width="0.25"/>`;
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
      markup`<path d="${own.map(({ from, to }) => path([from, to], toSheet))}" fill="none" stroke="${colour}" stroke-width="${lossDb >= 10 ? 1.5 : 0.8}" stroke-linecap="square"/>`
    );
  });
  const outline =
    floor.outline.length > 0 &&
    markup`<path d="${path(floor.outline, toSheet)}Z" fill="none" stroke="${INK}" stroke-width="0.5"/>`;
  const areas = [
    ...floor.obstacles.map(
      ({ polygon }) =>
        markup`<path d="${path(polygon, toSheet)}Z" fill="${INK}" fill-opacity="0.25" stroke="${INK}" stroke-width="0.4"/>`,
    ),
    ...emptyAreas(floor).map(
      (polygon) =>
        markup`<path d="${path(polygon, toSheet)}Z" fill="none" stroke="${SOFT_INK}" stroke-width="0.5" stroke-dasharray="2 1.5"/>`,
    ),
  ];
  return markup`${linework}${areas}${texts}${outline}${walls}`;
}

/** Cells are labelled with their names if all the names fit, and otherwise with their numbers in the cell schedule. */
function drawCells(
  scenario: Scenario,
  floor: Floor,
  toSheet: ToSheet,
  sheet: Box,
  numbered: boolean,
): Markup {
  const own = allCells(scenario);
  const cells = floor.cells.filter(({ at }) => boxContains(sheet, toSheet(at)));
  const points = cells.map(({ at }) => toSheet(at));
  const numbers = cells.map((cell) => (cell.external ? 'ext.' : String(own.indexOf(cell) + 1)));
  const names = cells.map(({ name }, c) =>
    numbered ? `${numbers[c]}: ${shorten(name, 28)}` : shorten(name, 18),
  );
  const tips = cells.map((cell, c): Point | null => {
    const facing = numbered ? cellFacing(cell) : null;
    return facing && [points[c][0] + POINTER_LENGTH * facing[0], points[c][1] - POINTER_LENGTH * facing[1]];
  });
  const layOut = (texts: string[], rings: number) => ({
    texts,
    boxes: placeLabels(
      texts.map((text, c) => ({ at: points[c], text, pointerTip: tips[c] })),
      sheet,
      rings,
    ),
  });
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

function swatch(label: string, colour: Rgb): { label: string; key: (x: number, y: number) => Markup } {
  return {
    label,
    key: (x, y) => markup`<rect x="${x + 4}" y="${y - 4}" width="12" height="8" fill="${onSheet(colour)}"/>`,
  };
}

function drawLegend(scenario: Scenario, map: LayerMap, top: number): { body: Markup; height: number } {
  const unserved = swatch('No service', UNSERVED_COLOUR);
  const width = LEGEND_WIDTH;
  const { scale } = layerOf(map.layer);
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
      serving.length <= MAX_LEGEND_CELLS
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

function drawPicture(
  { box, dataUrl }: { box: Box; dataUrl: string },
  toSheet: ToSheet,
  scale: number,
): Markup {
  const [x, y] = toSheet([box.minX, box.maxY]);
  const [width, height] = boxSize(box).map((sizeM) => sizeM * scale);
  return markup`<image x="${x}" y="${y}" width="${width}" height="${height}" preserveAspectRatio="none" xlink:href="${dataUrl}"/>`;
}

interface SheetContent {
  maxHeight: number;
  picture: { box: Box; dataUrl: string } | null;
  legend: (top: number) => { body: Markup; height: number };
  numbered: boolean;
}

function sheetSvg(
  scenario: Scenario,
  floor: Floor,
  { maxHeight, picture, numbered, ...content }: SheetContent,
): string {
  const box = sheetBox(floor);
  const [widthM, heightM] = boxSize(box);
  const scale = Math.min(CONTENT_WIDTH / widthM, maxHeight / heightM);
  const left = (CONTENT_WIDTH - widthM * scale) / 2;
  const sheet = { minX: left, minY: 0, maxX: CONTENT_WIDTH - left, maxY: heightM * scale };
  const toSheet: ToSheet = ([x, y]) => [left + (x - box.minX) * scale, (box.maxY - y) * scale];
  const legend = content.legend(sheet.maxY + 8);
  const clipId = `sheet-${Math.round(left)}-${Math.round(sheet.maxY)}`;
  return svgDocument(
    CONTENT_WIDTH,
    sheet.maxY + 10 + Math.max(22, legend.height),
    markup`<clipPath id="${clipId}"><rect x="${left}" width="${widthM * scale}" height="${sheet.maxY}"/></clipPath><g clip-path="url(#${clipId})">${picture && drawPicture(picture, toSheet, scale)}${drawFloor(scenario, floor, toSheet, scale)}</g>${drawCells(scenario, floor, toSheet, sheet, numbered)}${legend.body}${drawScaleBar(scale, sheet.maxY + 8)}`,
  );
}

/** One layer of one floor, with its walls, cells, legend and scale bar. */
function mapSvg(scenario: Scenario, floor: Floor, map: LayerMap, backdrop: Backdrop | null): string {
  return sheetSvg(scenario, floor, {
    maxHeight: MAX_MAP_HEIGHT,
    picture: mapPicture(map, backdrop),
    legend: (top) => drawLegend(scenario, map, top),
    numbered: false,
  });
}

/** The floor plan with numbered cells, and a legend of the wall materials. */
function installationSvg(scenario: Scenario, floor: Floor, backdrop: Backdrop | null): string {
  const used = new Set(floor.walls.map(({ material }) => material));
  const entries = scenario.materials
    .filter(({ id }) => used.has(id))
    .slice(0, MAX_LEGEND_MATERIALS)
    .map(({ name, colour }) => ({
      label: shorten(name, 28),
      key: (x: number, y: number) => markup`<path d="M${x} ${y}h16" stroke="${colour}" stroke-width="1.5"/>`,
    }));
  return sheetSvg(scenario, floor, {
    maxHeight: MAX_PLAN_HEIGHT,
    picture: backdrop && { box: backdrop.box, dataUrl: jpegUrl(backdrop) },
    legend: (top) => legendRows(entries, 0, top - 2, LEGEND_WIDTH),
    numbered: true,
  });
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
      mapSvg(scenario, floor, { ...map, layer, values: layerOf(layer).values(map, scenario) }, backdrop),
    installationSvg: () => installationSvg(scenario, floor, backdrop),
  };
}
