import { sum } from 'd3-array';
import { between, type Point } from '@shared/geometry/point';
import { polygonArea, polygonContains } from '@shared/geometry/polygon';
import { LIMITS } from '@shared/model/limits';
import type { Linework, ScenarioInput } from '@shared/model/schema';
import { outlineAroundSolids } from '../../walls/outline/around-solids';
import { heightRange, hullOf } from '../../walls/solid/solid';
import { HEADROOM_M } from '../building/conventions';
import type { Findings } from '../building/findings';
import type { MaterialList } from '../building/materials';
import type { Element, Elements } from './elements';
import { LEVEL_TOLERANCE_M, levelsOf, type Level } from './storeys';
import { trianglesOn, WallMaker } from './walls';

/** A wall that ends within this distance of the next floor reaches the slab, and so is full-height. */
const MAX_SLAB_M = 0.6;
const MIN_OPENING_M2 = 1;
const [MIN_LABEL_M, MAX_LABEL_M] = [0.12, 0.35];

function standsOn(level: Level, { triangles }: Element): boolean {
  const [bottomM, topM] = heightRange(triangles);
  return bottomM <= level.baseM + HEADROOM_M && topM > level.baseM + LEVEL_TOLERANCE_M;
}

function liesUnder({ baseM }: Level, { triangles }: Element): boolean {
  const [bottomM, topM] = heightRange(triangles);
  return Math.abs(topM - baseM) <= LEVEL_TOLERANCE_M && topM - bottomM <= 2 * MAX_SLAB_M;
}

function labelOf({ name, triangles }: Element): Linework['labels'] {
  const faces = triangles.map(({ corners }) => ({ corners, areaM2: polygonArea(corners) }));
  const twiceAreaM2 = sum(faces, ({ areaM2 }) => areaM2);
  if (!name || twiceAreaM2 === 0) return [];
  const centroid = (axis: number): number =>
    sum(faces, ({ corners: [a, b, c], areaM2 }) => (areaM2 * (a[axis] + b[axis] + c[axis])) / 3) /
    twiceAreaM2;
  const middle: Point = [centroid(0), centroid(1)];
  const isInside = faces.some(({ corners, areaM2 }) => areaM2 > 1e-6 && polygonContains(corners, middle));
  // The centroid of a bent corridor lies in another room, so the label then goes on the largest triangle.
  const [a, b, c] = faces.reduce((largest, face) => (face.areaM2 > largest.areaM2 ? face : largest)).corners;
  const sizeM = Math.min(MAX_LABEL_M, Math.max(MIN_LABEL_M, Math.sqrt(twiceAreaM2 / 2) / name.length));
  const at = isInside ? middle : between(between(a, b, 0.5), c, 1 / 3);
  return [{ at, text: name.slice(0, LIMITS.nameLength), sizeM }];
}

/** Makes one floor for each storey. `elements` must be in metres, on the plan's axes. */
export function floorsOf(
  elements: Elements,
  materials: MaterialList,
  findings: Findings,
): ScenarioInput['floors'] {
  const maker = new WallMaker(elements, findings);
  const floors = levelsOf(elements, findings).map((level): ScenarioInput['floors'][number] => {
    const standing = (...lists: Element[][]): Element[] =>
      lists.flat().filter((element) => standsOn(level, element));
    const slabs = elements.slabs.filter((slab) => liesUnder(level, slab));
    const shell = standing(elements.walls, elements.curtainWalls, elements.doors, elements.spaces);
    const rings = standing(elements.columns, elements.stairs).map(({ triangles }) => hullOf(triangles));
    const walls = maker.wallsOn(level);
    return {
      name: level.name.slice(0, LIMITS.nameLength),
      elevationM: +level.elevationM.toFixed(6),
      heightM: +level.heightM.toFixed(6),
      outline: outlineAroundSolids([
        ...shell.flatMap((element) => trianglesOn(level, element)),
        ...slabs.flatMap(({ triangles }) => triangles),
      ]),
      // A slab states where the floor ends. Without one, the outline is traced around the walls.
      ...(slabs.length === 0 && { outlineGuessed: true }),
      walls: walls.map(({ from, to, material, topM }) => ({
        from,
        to,
        material: materials.idOf(material),
        ...(topM < level.heightM - MAX_SLAB_M && { heightM: +topM.toFixed(3) }),
      })),
      openings: elements.openings
        .filter(({ hostId }) => slabs.some(({ id }) => id === hostId))
        .filter(({ triangles }) => polygonArea(hullOf(triangles)) >= MIN_OPENING_M2)
        .map(({ triangles }) => ({ polygon: outlineAroundSolids(triangles) })),
      linework: {
        lines: rings.filter((ring) => ring.length >= 2).map((ring) => [...ring, ring[0]].flat()),
        labels: standing(elements.spaces).flatMap(labelOf),
      },
    };
  });
  maker.reportUnplaced();
  findings.skip('columns', 'are only drawn on the backdrop', elements.columns.length);
  findings.skip('stairs', 'are only drawn on the backdrop', elements.stairs.length);
  return floors;
}
