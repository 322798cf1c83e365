import { newScenario } from '@shared/editing/new-scenario';
import type { ImportOptions, ImportPreview } from '@shared/features/importing/preview';
import { apply, invert, type Affine } from '@shared/geometry/affine';
import { distance, type Point } from '@shared/geometry/point';
import { edges } from '@shared/geometry/polygon';
import { DEFAULT_CELL_HEIGHT_M, readScenario } from '@shared/loading/read-scenario';
import { LIMITS } from '@shared/model/limits';
import { GUESSED_LENGTH_M } from '@shared/model/queries';
import type { Cell, Floor, ScenarioInput } from '@shared/model/schema';
import { alignment, placeFloor, wrapDegrees } from '@shared/model/transform';
import { HEADROOM_M, nameOfFile, OVERHEAD, warnOfDrawingOptions } from '../building/conventions';
import type { Findings } from '../building/findings';
import { MaterialList } from '../building/materials';
import type { AccessPoint, Plan, PlanArea, Project, HeightRange } from './project';

// Turns a Wi-Fi planning project into a scenario.

type FloorInput = ScenarioInput['floors'][number];

const USUAL_CEILING_M = 3;
const [MIN_CEILING_M, MAX_CEILING_M] = [1.5, 500];
const MAX_LOSS_DB = 1000;

/** Removes repeated corners, including a last corner that repeats the first. */
function withoutRepeats(points: Point[]): Point[] {
  return edges(points).flatMap(([corner, next]) => (distance(corner, next) > 1e-6 ? [corner] : []));
}

function ceilingOf({ name, ceilingM = USUAL_CEILING_M, accessPoints }: Plan, findings: Findings): number {
  const plausible = ceilingM >= MIN_CEILING_M && ceilingM <= MAX_CEILING_M;
  const heightM = accessPoints.reduce(
    (highestM, { heightM = 0 }) => Math.max(highestM, Math.min(heightM, MAX_CEILING_M)),
    plausible ? ceilingM : USUAL_CEILING_M,
  );
  if (heightM !== ceilingM) {
    const why = plausible ? 'to fit its highest access point' : `since ${ceilingM} m is not plausible`;
    findings.warn(`The ceiling of "${name}" was set to ${+heightM.toFixed(2)} m, ${why}.`);
  }
  return heightM;
}

function cellOf(point: AccessPoint, ceilingM: number): Partial<Cell> & Pick<Cell, 'at'> {
  const { name, at, heightM, powerDbm, azimuthDeg = 0, uptiltDeg = 0 } = point;
  const tiltDeg = wrapDegrees(180 - uptiltDeg) - 180;
  // Tilted past the vertical, an antenna faces the other way.
  const isPastVertical = Math.abs(tiltDeg) > 90;
  return {
    name,
    at,
    powerDbm,
    heightM: Math.min(heightM ?? DEFAULT_CELL_HEIGHT_M, ceilingM),
    azimuthDeg: wrapDegrees(azimuthDeg + (isPastVertical ? 180 : 0)),
    tiltDeg: isPastVertical ? Math.sign(tiltDeg) * 180 - tiltDeg : tiltDeg,
  };
}

function floorOf(plan: Plan, toPlan: Affine, materials: MaterialList, findings: Findings): FloorInput {
  const heightM = ceilingOf(plan, findings);
  const place = (point: Point): Point => apply(toPlan, point);
  const keep = (what: string, fault: string | false): boolean => {
    if (fault) findings.skip(what, fault);
    return !fault;
  };
  const farFault = (points: Point[]): string | false =>
    !points.every((point) => Math.hypot(...point) < LIMITS.coordinateM) &&
    'have coordinates that are out of range';
  const overheadFault = ({ bottomM = 0 }: HeightRange): string | false => bottomM > HEADROOM_M && OVERHEAD;
  const topOf = ({ topM }: HeightRange): { heightM?: number } =>
    topM && topM < heightM ? { heightM: topM } : {};
  const areaFault = ({ polygon, bottomM }: PlanArea & HeightRange): string | false =>
    farFault(polygon) ||
    (polygon.length < 3 && 'have fewer than three corners') ||
    overheadFault({ bottomM });
  const areas = <Area extends PlanArea & HeightRange>(what: string, list: Area[]): Area[] =>
    list
      .map((area) => ({ ...area, polygon: withoutRepeats(area.polygon.map(place)) }))
      .filter((area) => keep(what, areaFault(area)));
  const pointItems = <Item extends { at: Point }>(what: string, list: Item[]): Item[] =>
    list.map((item) => ({ ...item, at: place(item.at) })).filter(({ at }) => keep(what, farFault([at])));
  const capped = (lossDb: number): number => {
    if (lossDb > MAX_LOSS_DB) findings.warn(`Losses above ${MAX_LOSS_DB} dB were reduced to that limit.`);
    return Math.min(lossDb, MAX_LOSS_DB);
  };
  return {
    name: plan.name,
    heightM,
    slabLossDb: plan.slabLossDb && capped(plan.slabLossDb),
    outline: areas('outlines', plan.outline ? [{ polygon: plan.outline }] : [])[0]?.polygon,
    ...(plan.outlineGuessed && { outlineGuessed: true }),
    walls: plan.walls.flatMap((wall) => {
      const [from, to] = [place(wall.from), place(wall.to)];
      const fault = farFault([from, to]) || (distance(from, to) < 1e-6 && 'have no length');
      if (!keep('walls', fault || overheadFault(wall))) return [];
      const material = materials.idOf({ ...wall.material, lossDb: capped(wall.material.lossDb) });
      return [{ from, to, material, ...topOf(wall) }];
    }),
    obstacles: areas('attenuation areas', plan.obstacles).map((area) => ({
      ...area,
      lossDbPerM: area.lossDbPerM && capped(area.lossDbPerM),
      ...topOf(area),
    })),
    zones: areas('coverage areas', plan.zones),
    exclusions: areas('excluded areas', plan.exclusions),
    openings: areas('floor openings', plan.openings),
    notes: pointItems('notes', plan.notes),
    cells: pointItems('access points', plan.accessPoints).map((point) => cellOf(point, heightM)),
  };
}

/** Aligns each floor with the earlier floors with which it shares two markers. */
function aligned(floors: Floor[], plans: Plan[], findings: Findings): Floor[] {
  const known = new Map<string, Point>();
  return floors.map((floor, f) => {
    const markersOn = ({ source }: Floor): [string, Point][] =>
      source ? [...plans[f].markers].map(([key, at]) => [key, apply(invert(source.toDrawing), at)]) : [];
    const pairs = markersOn(floor).flatMap(([key, from]) => {
      const to = known.get(key);
      return to ? [{ from, to }] : [];
    });
    const [first] = pairs;
    const last = pairs.toSorted((a, b) => distance(b.from, first.from) - distance(a.from, first.from))[0];
    const canAlign = first && distance(first.from, last.from) > 0.1 && distance(first.to, last.to) > 0.1;
    if (f > 0 && !canAlign)
      findings.warn(
        'Floors that share no alignment points are stacked at their lower left corners. Check their alignment.',
      );
    const placed = canAlign
      ? placeFloor(floor, alignment([first.from, last.from], [first.to, last.to], false))
      : floor;
    for (const [key, at] of markersOn(placed)) if (!known.has(key)) known.set(key, at);
    return placed;
  });
}

export function previewProject(project: Project, options: ImportOptions): ImportPreview {
  const { plans } = project;
  const findings = project.findings.copy();
  const materials = new MaterialList();
  warnOfDrawingOptions(options, findings);
  const isScaled = (plan: Plan): boolean => (options.metresPerUnit ?? plan.metresPerUnit) !== undefined;
  const scaleOf = (plan: Plan): number =>
    options.metresPerUnit ?? plan.metresPerUnit ?? GUESSED_LENGTH_M / Math.max(plan.width, plan.height);
  const floors = plans.map((plan): FloorInput => {
    const { image, name, width, height } = plan;
    const scale = scaleOf(plan);
    const toPlan: Affine = project.yDown
      ? [scale, 0, 0, -scale, 0, scale * height]
      : [scale, 0, 0, scale, 0, 0];
    if (!isScaled(plan))
      findings.warn(`"${name}" has no scale, and was taken to be ${GUESSED_LENGTH_M} m long. Set its scale.`);
    if (image && Math.abs((height * image.widthPx) / width - image.heightPx) > 1 + 0.01 * image.heightPx)
      findings.warn(
        `The picture of "${name}" has other proportions than its plan, so it may not line up with the walls.`,
      );
    const floor = floorOf(plan, toPlan, materials, findings);
    if (options.cells === false)
      findings.skip('access points', 'were not asked for as cells', floor.cells?.length ?? 0);
    else if (plan.accessPoints.some(({ powerDbm }) => powerDbm === undefined))
      findings.warn(
        'Cells made from access points have the usual small-cell power and antenna, not those of the Wi-Fi design.',
      );
    return {
      ...floor,
      ...(!isScaled(plan) && { scaleGuessed: true }),
      cells: options.cells === false ? [] : floor.cells,
      source: { name: project.fileName.slice(-LIMITS.nameLength), toDrawing: invert(toPlan) },
      picture: image && {
        imageId: image.id,
        widthPx: image.widthPx,
        heightPx: image.heightPx,
        metresPerPixel: (scale * width) / image.widthPx,
        scaled: isScaled(plan),
      },
    };
  });
  const name = project.name || nameOfFile(project.fileName);
  const stacked = newScenario({ name, materials: materials.all, floors });
  const images = plans.flatMap(({ image }) => (image ? { id: image.id, bytes: image.bytes } : []));
  const scenario = readScenario({ ...stacked, floors: aligned(stacked.floors, plans, findings) });
  const fromFile = plans.every(isScaled)
    ? 'The project gives the scale of each floor.'
    : 'A floor has no scale in the project, so it is a guess.';
  return {
    format: project.format,
    scenario,
    images,
    metresPerUnit: scaleOf(plans[0]),
    scaleReason: options.metresPerUnit === undefined ? fromFile : 'The scale is as you set it.',
    sheet: null,
    accessPoints: project.accessPoints,
    skipped: findings.skipped,
    warnings: findings.warnings,
  };
}
