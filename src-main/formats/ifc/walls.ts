import { upperMedian } from '@shared/maths/statistics';
import { centreLines, narrowestBand } from '../../walls/solid/centre-lines';
import { finishWalls, withoutOverlaps, withPassages, withStackedHeights } from '../../walls/solid/clean-up';
import type { Heights, WallPart } from '../../walls/solid/clean-up';
import { cornersOf, heightRange, type Triangle } from '../../walls/solid/solid';
import { partOf, stretchThrough } from '../../walls/solid/stretches';
import { HEADROOM_M, OVERHEAD } from '../building/conventions';
import type { Findings } from '../building/findings';
import type { MaterialDraft } from '../building/materials';
import type { Element, Elements, Opening } from './elements';
import { doorMaterial, glazing, wallMaterial } from './materials';
import { LEVEL_TOLERANCE_M, type Level } from './storeys';

type Part = WallPart<MaterialDraft>;

/** A door or window whose top is lower than this does not replace the wall. */
const MIN_WINDOW_HEAD_M = 1;

/** A door without a host wall is given this thickness, so that it is found in a wall up to half as far away. */
const DOOR_REACH_M = 0.3;

function heightsOn({ baseM }: Level, triangles: readonly Triangle[]): Heights {
  const [bottomM, topM] = heightRange(triangles).map((levelM) => levelM - baseM);
  return { bottomM, topM };
}

/** Selects by geometry, because IFC assigns a wall to one storey however many storeys it spans. */
export function trianglesOn({ baseM, heightM }: Level, { triangles }: Element): Triangle[] {
  const [bottomM, topM] = heightRange(triangles);
  if (!(topM > baseM + LEVEL_TOLERANCE_M && bottomM < baseM + heightM)) return [];
  const [lowM, highM] = [baseM - LEVEL_TOLERANCE_M, baseM + heightM + LEVEL_TOLERANCE_M];
  return triangles.filter(({ bottom, top }) => top >= lowM && bottom <= highM);
}

/** Makes the walls of each floor in turn, and records why any element was left out. */
export class WallMaker {
  private readonly openingsIn: Map<number, Opening[]>;
  private readonly openingsOf = new Map<number, Opening[]>();
  private readonly placed = new Set<number>();
  private readonly skipReasons = new Map<number, string>();

  constructor(
    private readonly elements: Elements,
    private readonly findings: Findings,
  ) {
    this.openingsIn = Map.groupBy(elements.openings, ({ hostId }) => hostId);
    const fillings = new Set([...elements.doors, ...elements.windows].map(({ id }) => id));
    for (const opening of elements.openings) {
      for (const id of opening.fillingIds)
        if (fillings.has(id)) this.openingsOf.set(id, [...(this.openingsOf.get(id) ?? []), opening]);
    }
  }

  private partsOf(level: Level, wall: Element, isCurtain: boolean): Part[] {
    const triangles = trianglesOn(level, wall);
    if (triangles.length === 0) return [];
    const statedM = wall.layers.reduce((sum, { thickness = 0 }) => sum + thickness, 0);
    const lines = centreLines(triangles, statedM, isCurtain);
    this.skipReasons.set(wall.id, lines.length > 0 ? OVERHEAD : 'have no length');
    if (lines.length === 0) return [];
    const material = isCurtain
      ? glazing(wall)
      : wallMaterial(wall, upperMedian(lines.map(({ thickness }) => thickness)), this.findings);
    const heights = heightsOn(level, triangles);
    return lines.map((line) => ({ ...line, ...heights, material, elementId: wall.id }));
  }

  /** An opening with no door or window in it leaves a gap. */
  private withPassages(level: Level, wall: Part): Part[] {
    const empty = (this.openingsIn.get(wall.elementId) ?? [])
      .filter(({ fillingIds }) => !fillingIds.some((id) => this.openingsOf.has(id)))
      .map(({ triangles }) => ({ ...heightsOn(level, triangles), corners: cornersOf(triangles) }));
    const parts = withPassages(wall, empty);
    this.skipReasons.set(wall.elementId, parts.length > 0 ? 'lie within other walls' : 'are all opening');
    return parts;
  }

  /** The stretches that a door or window takes up: those of its opening, or else its own length. */
  private fillingOf(
    level: Level,
    filling: Element,
    material: MaterialDraft,
    hosts: Map<number, Part[]>,
  ): Part[] {
    const openings = this.openingsOf.get(filling.id) ?? [];
    const heights = heightsOn(level, filling.triangles);
    if (heights.topM < 0 || heights.bottomM > level.heightM) return [];
    const tooLow = `end less than ${MIN_WINDOW_HEAD_M} m above the floor`;
    this.skipReasons.set(filling.id, heights.bottomM > HEADROOM_M ? OVERHEAD : tooLow);
    if (heights.bottomM > HEADROOM_M || heights.topM < MIN_WINDOW_HEAD_M) return [];
    this.skipReasons.set(filling.id, 'lie flat, in a roof or slab');
    const own = { ...heights, material, elementId: filling.id };
    const inWalls = openings.flatMap(({ hostId, triangles }) =>
      (hosts.get(hostId) ?? []).flatMap((wall) => {
        const stretch = stretchThrough({ ...wall, thickness: 0 }, cornersOf(triangles));
        return stretch ? [{ ...partOf(wall, stretch), ...own }] : [];
      }),
    );
    if (inWalls.length > 0) return inWalls;
    const band = narrowestBand(filling.triangles);
    return band && band.thickness < (heights.topM - heights.bottomM) / 2
      ? [{ ...band, ...own, thickness: Math.max(band.thickness, DOOR_REACH_M) }]
      : [];
  }

  wallsOn(level: Level): Part[] {
    const { walls, curtainWalls, doors, windows } = this.elements;
    const curtains = curtainWalls.flatMap((wall) => this.partsOf(level, wall, true));
    const solids = walls
      .flatMap((wall) => this.partsOf(level, wall, false))
      .sort((a, b) => b.thickness - a.thickness);
    const stacked = withStackedHeights([...curtains, ...solids]).filter(
      ({ bottomM }) => bottomM <= HEADROOM_M,
    );
    const standing = withoutOverlaps(stacked.flatMap((wall) => this.withPassages(level, wall)));
    const hosts = Map.groupBy(stacked, ({ elementId }) => elementId);
    // Doors come last, so that a door replaces the glazing around it.
    const fillings = [
      ...windows.flatMap((window) => this.fillingOf(level, window, glazing(window), hosts)),
      ...doors.flatMap((door) => this.fillingOf(level, door, doorMaterial(door), hosts)),
    ];

    for (const { elementId } of [...standing, ...fillings]) this.placed.add(elementId);
    return finishWalls(standing, fillings, level.heightM);
  }

  /** Reports the elements that are on no floor. Call it after `wallsOn` has been called for every floor. */
  reportUnplaced(): void {
    const { walls, curtainWalls, doors, windows } = this.elements;
    const tooLow = `rise less than ${LEVEL_TOLERANCE_M} m above any floor`;
    for (const [what, list] of Object.entries({ walls, 'curtain walls': curtainWalls, doors, windows }))
      for (const { id } of list)
        if (!this.placed.has(id)) this.findings.skip(what, this.skipReasons.get(id) ?? tooLow);
  }
}
