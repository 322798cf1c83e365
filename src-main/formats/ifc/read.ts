import { InputError } from '@shared/base/errors';
import { newScenario } from '@shared/editing/new-scenario';
import { METRES_PER_UNIT } from '@shared/features/importing/preview';
import type { ImportOptions, ImportPreview, ParsedBuilding } from '@shared/features/importing/preview';
import type { Affine } from '@shared/geometry/affine';
import type { Point } from '@shared/geometry/point';
import { upperMedian } from '@shared/maths/statistics';
import { LIMITS } from '@shared/model/limits';
import type { FileBytes } from '@shared/protocol/api';
import { heightRange, type Triangle } from '../../walls/solid/solid';
import { nameOfFile, warnOfDrawingOptions } from '../building/conventions';
import { Findings } from '../building/findings';
import { MaterialList } from '../building/materials';
import { ELEMENT_KINDS, readElements, type Element, type Elements } from './elements';
import { floorsOf } from './floors';
import { withModel } from './model';
import { stepBytes } from './step-text';

/** A model farther than this from its origin is in map coordinates, and is moved to the origin. */
const FAR_FROM_ORIGIN_M = 1000;
/** An element farther from the middle of the walls is skipped, or the plan would shrink to a dot beside it. */
const MAX_SITE_RADIUS_M = 5000;
const USUAL_WALL_HEIGHT_M = 3;

function scaleOf(
  { metresPerUnit, walls, curtainWalls }: Elements,
  options: ImportOptions,
): Pick<ImportPreview, 'metresPerUnit' | 'scaleReason'> {
  if (options.metresPerUnit)
    return { metresPerUnit: options.metresPerUnit, scaleReason: 'The scale is as you set it.' };
  const ranges = [...walls, ...curtainWalls].map(({ triangles }) => heightRange(triangles));
  const height = upperMedian(ranges.map(([bottom, top]) => top - bottom));
  const misfit = (metres: number): number => Math.abs(Math.log((height * metres) / USUAL_WALL_HEIGHT_M));
  if (metresPerUnit && !(height > 0 && misfit(metresPerUnit) > Math.log(30)))
    return { metresPerUnit, scaleReason: 'The model declares its unit.' };
  const [[unit, metres]] = Object.entries(METRES_PER_UNIT).sort((a, b) => misfit(a[1]) - misfit(b[1]));
  const scaleReason = `The model declares no plausible unit, and its walls have a usual height in ${unit}.`;
  return { metresPerUnit: metres, scaleReason };
}

/** Converts the elements to metres from `origin`, which is itself in the file's unit. */
function onPlan(
  elements: Elements,
  metresPerUnit: number,
  findings: Findings,
): { placed: Elements; origin: Point } {
  const samples = [...elements.walls, ...elements.curtainWalls].map(
    ({ triangles: [{ corners, bottom }] }) => [...corners[0], bottom],
  );
  const middle = [0, 1, 2].map((axis) => upperMedian(samples.map((sample) => sample[axis])));
  const isFar = Math.hypot(middle[0], middle[1]) * metresPerUnit > FAR_FROM_ORIGIN_M;
  const [x0, y0] = middle.map((value) => (isFar ? Math.round(value * metresPerUnit) / metresPerUnit : 0));
  const isNear = (value: number, axis: number): boolean =>
    Math.abs(value - middle[axis]) * metresPerUnit <= MAX_SITE_RADIUS_M;
  const isOnSite = ({ triangles }: { triangles: Triangle[] }): boolean =>
    triangles.every(
      ({ corners, bottom, top }) =>
        isNear(bottom, 2) && isNear(top, 2) && corners.every((corner) => corner.every(isNear)),
    );
  const metres = (value: number | undefined): number | undefined => value && value * metresPerUnit;
  const point = ([x, y]: Point): Point => [(x - x0) * metresPerUnit, (y - y0) * metresPerUnit];
  const moved = <Shape extends { triangles: Triangle[] }>(shapes: Shape[]): Shape[] => {
    const kept = shapes.filter(isOnSite);
    const why = `reach more than ${MAX_SITE_RADIUS_M / 1000} km from the building`;
    findings.skip('elements', why, shapes.length - kept.length);
    return kept.map((shape) => ({
      ...shape,
      triangles: shape.triangles.map(({ corners: [a, b, c], bottom, top }) => ({
        corners: [point(a), point(b), point(c)],
        bottom: bottom * metresPerUnit,
        top: top * metresPerUnit,
      })),
    }));
  };
  const scaled = (element: Element): Element => ({
    ...element,
    layers: element.layers.map(({ name, thickness }) => ({ name, thickness: metres(thickness) })),
  });
  const placed: Elements = {
    ...elements,
    ...Object.fromEntries(ELEMENT_KINDS.map((kind) => [kind, moved(elements[kind]).map(scaled)])),
    openings: moved(elements.openings),
    storeys: elements.storeys.map(({ name, placedAt, elevation }) => ({
      name,
      placedAt: metres(placedAt),
      elevation: metres(elevation),
    })),
  };
  return { placed, origin: [x0, y0] };
}

function checkWalls({ walls, curtainWalls }: Elements, findings: Findings): void {
  if (walls.length + curtainWalls.length > 0) return;
  const { causes } = findings;
  throw new InputError(
    `the model has no walls that can be read${causes && ` (${causes})`}. Ask for the architect's model.`,
  );
}

function previewModel(
  fileName: string,
  elements: Elements,
  findings: Findings,
  options: ImportOptions,
): ImportPreview {
  const scale = scaleOf(elements, options);
  const scaleGuessed = !options.metresPerUnit && scale.metresPerUnit !== elements.metresPerUnit;
  if (scaleGuessed) findings.warn(scale.scaleReason);
  warnOfDrawingOptions(options, findings);
  const { placed, origin } = onPlan(elements, scale.metresPerUnit, findings);
  checkWalls(placed, findings);
  const materials = new MaterialList();
  const unitsPerM = 1 / scale.metresPerUnit;
  const source = {
    name: fileName.slice(-LIMITS.nameLength),
    toDrawing: [unitsPerM, 0, 0, unitsPerM, ...origin] satisfies Affine,
  };
  const floors = floorsOf(placed, materials, findings).map((floor) => ({
    ...floor,
    source,
    ...(scaleGuessed && { scaleGuessed }),
  }));
  return {
    format: 'ifc',
    scenario: newScenario({ name: nameOfFile(fileName), materials: materials.all, floors }),
    images: [],
    ...scale,
    sheet: null,
    accessPoints: 0,
    skipped: findings.skipped,
    warnings: findings.warnings,
  } satisfies ImportPreview;
}

/** Reads an .ifc or .ifczip file. */
export async function parseIfc({ name, bytes }: FileBytes): Promise<ParsedBuilding> {
  const findings = new Findings();
  const elements = await withModel(stepBytes(bytes, findings), (model) => readElements(model, findings));
  checkWalls(elements, findings);
  return { preview: (options) => previewModel(name, elements, findings.copy(), options) };
}
