import { counted } from '@shared/base/format';
import { cached } from '@shared/base/memo';
import { cellColour, cssColour, MAP_OPACITY } from '@shared/coverage/map-colours';
import { shorten } from '@shared/figures/chart-svg';
import { boundingBox, boxCorners, boxSize, padBox } from '@shared/geometry/box';
import { gridBox, type Grid } from '@shared/geometry/grid';
import type { Point } from '@shared/geometry/point';
import { linePoints } from '@shared/geometry/polyline';
import { AREA_KINDS, type AreaKind } from '@shared/model/items';
import { allCells, emptyAreas, floorExtent, pictureToPlan } from '@shared/model/queries';
import type { Cell, Floor, Linework, Scenario, Wall } from '@shared/model/schema';
import { materialLossDb } from '@shared/scene/material-loss';
import type { PlanLayer } from '../../state/editor/plan-view.svelte';
import { boundsOnly } from './bounds';
import { linesOf, wallLines } from './lines';
import { INK, pathOf, type Pen, type Stroke } from './pen';

const AREA_STYLES: Record<AreaKind, Stroke & { fill?: string }> = {
  zones: { colour: '#7a2e9d', widthPx: 1.2, dashPx: [6, 4] },
  obstacles: { colour: '#3d4450', widthPx: 1, fill: 'rgb(61 68 80 / 0.35)' },
  exclusions: { colour: '#6b7480', widthPx: 1, dashPx: [2, 3], fill: 'rgb(107 116 128 / 0.16)' },
  openings: { colour: '#0b7285', widthPx: 1.4, dashPx: [9, 3, 2, 3], fill: 'rgb(11 114 133 / 0.08)' },
  noMounts: { colour: '#b8372b', widthPx: 1.2, dashPx: [4, 3], fill: 'rgb(184 55 43 / 0.14)' },
};

const MIN_TEXT_PX = 5.5;
const HEAVY_WALL_DB = 10;
const EXTERNAL_CELL_COLOUR = '#b8372b';

const linesByMaterial = cached((walls: Wall[]) => {
  const groups = Map.groupBy(walls, ({ material }) => material);
  return new Map([...groups].map(([material, own]) => [material, wallLines(own)]));
});
const lineworkLines = cached(({ lines }: Linework) => linesOf(lines));
const sheetPath = cached((floor: Floor) => {
  const bounds = boundsOnly(floor);
  const extent = floorExtent(bounds);
  const box =
    boundingBox([...boxCorners(extent), ...(bounds.linework?.lines.flatMap(linePoints) ?? [])]) ?? extent;
  return pathOf([boxCorners(padBox(box, 0.025 * Math.max(...boxSize(box))))], true);
});

export interface FloorDrawing {
  scenario: Scenario;
  floor: Floor;
  hidden: ReadonlySet<PlanLayer>;
  map: { grid: Grid; picture: CanvasImageSource } | null;
  /** The floor's picture, followed by ever smaller copies of it. */
  pictures: ImageBitmap[];
  /** Colours each cell as the best-server map does. */
  colourCells: boolean;
}

function drawMap(pen: Pen, floor: Floor, { grid, picture }: NonNullable<FloorDrawing['map']>): void {
  const box = gridBox(grid);
  pen.inPlan((context) => {
    if (floor.outline.length > 0) context.clip(pathOf([floor.outline], true), 'evenodd');
    context.transform(1, 0, 0, -1, box.minX, box.maxY);
    context.globalAlpha = MAP_OPACITY;
    context.drawImage(picture, 0, 0, ...boxSize(box));
  });
  for (const polygon of emptyAreas(floor)) pen.fill(pathOf([polygon], true), '#fff');
}

function drawBackdrop(pen: Pen, { id, picture, linework }: Floor, pictures: ImageBitmap[]): void {
  if (picture && pictures.length > 0) {
    const shownPx = picture.widthPx * picture.metresPerPixel * pen.pixelsPerM * devicePixelRatio;
    const level = pictures.findLast(({ width }) => width >= shownPx) ?? pictures[0];
    pen.inPlan((context) => {
      // The picture is multiplied with the map, so that its lines stay black.
      context.globalCompositeOperation = 'multiply';
      context.drawImage(level, 0, 0, picture.widthPx, picture.heightPx);
    }, pictureToPlan(picture));
  }
  if (!linework) return;
  pen.strokeMany(`linework of ${id}`, [
    { lines: lineworkLines(linework), colour: 'rgb(31 38 48 / 0.42)', widthPx: 0.75 },
  ]);
  for (const { at, text, sizeM } of linework.labels) {
    if (sizeM * pen.pixelsPerM >= MIN_TEXT_PX)
      pen.text(at, text, sizeM * pen.pixelsPerM, 'rgb(31 38 48 / 0.8)');
  }
}

function drawWalls(pen: Pen, { materials, radio }: Scenario, floor: Floor): void {
  const byMaterial = linesByMaterial(floor.walls);
  const batches = materials.flatMap((material) => {
    const { id, colour } = material;
    const lossDb = materialLossDb(material, radio.frequencyMHz);
    const lines = byMaterial.get(id);
    const widthPx = Math.min(7, Math.max(1.4, 0.13 * pen.pixelsPerM)) * (lossDb >= HEAVY_WALL_DB ? 1.7 : 1);
    return lines ? { lines, colour, widthPx } : [];
  });
  pen.strokeMany(`walls of ${floor.id}`, batches);
}

/** Draws the floor below faintly, so that the planner can align this floor with it. */
export function drawFloorBelow(pen: Pen, floor: Floor): void {
  const stroke = { colour: 'rgb(214 51 132 / 0.55)', widthPx: 1.2 };
  pen.stroke(pathOf([floor.outline], true), stroke);
  const batches =
    floor.linework && floor.walls.length === 0
      ? [{ ...stroke, lines: lineworkLines(floor.linework), widthPx: 0.6 }]
      : [...linesByMaterial(floor.walls).values()].map((lines) => ({ ...stroke, lines }));
  pen.strokeMany(`floor below, ${floor.id}`, batches);
}

/** The screen offset of a point `lengthPx` in front of a cell. */
export function heading({ azimuthDeg }: Cell, lengthPx: number): Point {
  const angle = (azimuthDeg * Math.PI) / 180;
  return [lengthPx * Math.sin(angle), -lengthPx * Math.cos(angle)];
}

function drawCell(pen: Pen, cell: Cell, colour: string, showsName: boolean): void {
  const ink = cell.external ? EXTERNAL_CELL_COLOUR : INK;
  pen.at(cell.at, (context) => {
    context.rotate((cell.azimuthDeg * Math.PI) / 180);
    Object.assign(context, { fillStyle: ink, strokeStyle: '#fff', lineWidth: 2.5, lineJoin: 'round' });
    const arrow = new Path2D('M0 -17L6 -7H-6Z');
    context.stroke(arrow);
    context.fill(arrow);
  });
  pen.dot(cell.at, 9, ink);
  pen.dot(cell.at, 4.5, colour, colour);
  const pointsDown = heading(cell, 1)[1] > 0.5;
  if (showsName) pen.tag(cell.at, shorten(cell.name, 24), { offsetPx: [0, pointsDown ? -21 : 21] });
}

export function drawFloor(
  pen: Pen,
  { scenario, floor, hidden, map, pictures, colourCells }: FloorDrawing,
): void {
  pen.fill(sheetPath(floor), '#fff');
  if (map) drawMap(pen, floor, map);
  if (!hidden.has('backdrop')) drawBackdrop(pen, floor, pictures);
  pen.stroke(pathOf([floor.outline], true), { colour: INK, widthPx: 1.2 });
  for (const kind of AREA_KINDS.filter((each) => !hidden.has(each))) {
    const { fill, ...stroke } = AREA_STYLES[kind];
    const paths = floor[kind].map(({ polygon }) => pathOf([polygon], true));
    if (fill) for (const path of paths) pen.fill(path, fill);
    for (const path of paths) pen.stroke(path, stroke);
  }
  if (!hidden.has('walls')) drawWalls(pen, scenario, floor);
  for (const { polygon, users } of hidden.has('zones') ? [] : floor.zones) {
    const corner = polygon.reduce((best, point) => (point[1] - point[0] > best[1] - best[0] ? point : best));
    pen.tag(corner, counted(users, 'user'), { offsetPx: [4, 12], align: 0, ink: AREA_STYLES.zones.colour });
  }
  for (const { at, text } of hidden.has('notes') ? [] : floor.notes) {
    pen.dot(at, 5.5, '#f59f00');
    pen.tag(at, shorten(text.split('\n')[0] || 'Note', 40), { offsetPx: [9, 0], align: 0, paper: '#fff3bf' });
  }
  if (hidden.has('cells') || floor.cells.length === 0) return;
  const indices = new Map(allCells(scenario).map((cell, index) => [cell, index]));
  // Names are hidden when the cells are so close on screen that the names would overlap.
  const spacingPx =
    Math.sqrt(boxSize(floorExtent(boundsOnly(floor))).reduce((a, b) => a * b) / floor.cells.length) *
    pen.pixelsPerM;
  for (const cell of floor.cells) {
    const colour = colourCells ? cssColour(cellColour(indices.get(cell) ?? -1)) : '#fff';
    drawCell(pen, cell, colour, spacingPx > 45);
  }
}
