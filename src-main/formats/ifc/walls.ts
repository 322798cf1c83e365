import { closeCorners } from '../../walls/joints/join-bands';
import { lengthOf, median, strokeFinder, type Stroke } from '../../walls/segments/band';
import type { Findings } from '../building/findings';
import { HEADROOM_M, OVERHEAD } from '../building/headroom';
import type { MaterialDraft } from '../building/materials';
import type { Element, Elements, Opening } from './elements';
import { centreLines, cornersOf, heightRange, narrowestBand } from '../../walls/solid/centre-lines';
import { doorMaterial, glazing, wallMaterial } from './materials';
import type { Triangle } from './model';
import { LEVEL_SLACK_M, type Level } from './storeys';
import { coversHalf, partOf, stretchShared, stretchThrough, without } from '../../walls/segments/stretches';

/** A stretch of one element on one floor. Its heights are above that floor. */
export interface Segment extends Stroke {
  elementId: number;
  material: MaterialDraft;
  bottomM: number;
  topM: number;
}

/** As on an architect's plan, what stands at this height wins where elements are stacked. */
const CUT_HEIGHT_M = 1.4;
const LOWEST_WINDOW_HEAD_M = 1;
const NARROWEST_PASSAGE_M = 0.4;
const TOUCHING_GAP_M = 0.05;
/** A door that names no wall is in one that is within half of this. */
const DOOR_REACH_M = 0.3;

const isAtCut = ({ bottomM, topM }: Pick<Segment, 'bottomM' | 'topM'>): boolean =>
  bottomM <= CUT_HEIGHT_M && topM >= CUT_HEIGHT_M;

function spanOn({ baseM }: Level, triangles: readonly Triangle[]): Pick<Segment, 'bottomM' | 'topM'> {
  const [bottomM, topM] = heightRange(triangles).map((levelM) => levelM - baseM);
  return { bottomM, topM };
}

/** By where the shape is, since a wall is filed under one storey however many it passes. */
export function trianglesOn(
  { baseM, heightM }: Level,
  { triangles }: Pick<Element, 'triangles'>,
): Triangle[] {
  const [bottomM, topM] = heightRange(triangles);
  const reaches = topM > baseM + LEVEL_SLACK_M && bottomM < baseM + heightM;
  return reaches
    ? triangles.filter(
        ({ bottom, top }) => top >= baseM - LEVEL_SLACK_M && bottom <= baseM + heightM + LEVEL_SLACK_M,
      )
    : [];
}

/** Makes the walls of each floor in turn, and remembers what became of every element. */
export class WallMaker {
  private readonly openingsIn: Map<number, Opening[]>;
  private readonly openingsOf = new Map<number, Opening[]>();
  private readonly placed = new Set<number>();
  private readonly whyNot = new Map<number, string>();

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

  private segmentsOf(level: Level, wall: Element, isCurtain: boolean): Segment[] {
    const triangles = trianglesOn(level, wall);
    if (triangles.length === 0) return [];
    const statedM = wall.layers.reduce((sum, { thickness = 0 }) => sum + thickness, 0);
    const lines = centreLines(triangles, statedM, isCurtain);
    this.whyNot.set(wall.id, lines.length > 0 ? OVERHEAD : 'have no length');
    if (lines.length === 0) return [];
    const material = isCurtain
      ? glazing(wall)
      : wallMaterial(wall, median(lines.map(({ thickness }) => thickness)), this.findings);
    const span = spanOn(level, triangles);
    return lines.map((line) => ({ ...line, ...span, material, elementId: wall.id }));
  }

  /** An opening with no door or window in it leaves a gap. */
  private withPassages(level: Level, wall: Segment): Segment[] {
    let parts = [wall];
    for (const { triangles, fillingIds } of this.openingsIn.get(wall.elementId) ?? []) {
      const span = spanOn(level, triangles);
      if (
        fillingIds.some((id) => this.openingsOf.has(id)) ||
        !isAtCut(span) ||
        span.topM - span.bottomM < NARROWEST_PASSAGE_M
      )
        continue;
      const whole = stretchThrough(wall, cornersOf(triangles));
      if (!whole || whole[1] - whole[0] < Math.min(NARROWEST_PASSAGE_M, lengthOf(wall))) continue;
      parts = parts.flatMap((part) => without(part, stretchThrough(part, cornersOf(triangles))));
    }
    this.whyNot.set(wall.elementId, parts.length > 0 ? 'lie within other walls' : 'are all opening');
    return parts;
  }

  /** The stretches that a door or window takes up: those of its opening, or else its own length. */
  private fillingOf(
    level: Level,
    filling: Element,
    material: MaterialDraft,
    hosts: Map<number, Segment[]>,
  ): Segment[] {
    const openings = this.openingsOf.get(filling.id) ?? [];
    const span = spanOn(level, filling.triangles);
    if (span.topM < 0 || span.bottomM > level.heightM) return [];
    this.whyNot.set(
      filling.id,
      span.bottomM > HEADROOM_M ? OVERHEAD : `end less than ${LOWEST_WINDOW_HEAD_M} m above the floor`,
    );
    if (span.bottomM > HEADROOM_M || span.topM < LOWEST_WINDOW_HEAD_M) return [];
    this.whyNot.set(filling.id, 'lie flat, in a roof or slab');
    const own = { ...span, material, elementId: filling.id };
    const inWalls = openings.flatMap(({ hostId, triangles }) =>
      (hosts.get(hostId) ?? []).flatMap((wall) => {
        const stretch = stretchThrough({ ...wall, thickness: 0 }, cornersOf(triangles));
        return stretch ? [{ ...partOf(wall, stretch), ...own }] : [];
      }),
    );
    if (inWalls.length > 0) return inWalls;
    const band = narrowestBand(filling.triangles);
    return band && band.thickness < (span.topM - span.bottomM) / 2
      ? [{ ...band, ...own, thickness: Math.max(band.thickness, DOOR_REACH_M) }]
      : [];
  }

  wallsOn(level: Level): Segment[] {
    const { walls, curtainWalls, doors, windows } = this.elements;
    const curtains = curtainWalls.flatMap((wall) => this.segmentsOf(level, wall, true));
    const solids = walls
      .flatMap((wall) => this.segmentsOf(level, wall, false))
      .sort((a, b) => b.thickness - a.thickness);
    const stacked = withStackedHeights([...curtains, ...solids]).filter(
      ({ bottomM }) => bottomM <= HEADROOM_M,
    );
    const standing = withoutOverlaps(stacked.flatMap((wall) => this.withPassages(level, wall)));
    const hosts = Map.groupBy(stacked, ({ elementId }) => elementId);
    // Doors come last, so that a door wins over the glass round it.
    const fillings = [
      ...windows.flatMap((window) => this.fillingOf(level, window, glazing(window), hosts)),
      ...doors.flatMap((door) => this.fillingOf(level, door, doorMaterial(door), hosts)),
    ];
    const find = strokeFinder(standing);
    const alone = fillings.filter(
      (filling) =>
        !coversHalf(
          filling,
          find(filling, filling.thickness).map((i) => standing[i]),
        ),
    );
    const between = alone.map((filling) => ({ ...filling, topM: level.heightM }));
    const whole = closeCorners(withoutOverlaps([...standing, ...between]), TOUCHING_GAP_M);
    for (const { elementId } of [...standing, ...fillings]) this.placed.add(elementId);
    return withFillings(whole, fillings);
  }

  /** Once all floors are made. */
  reportUnplaced(): void {
    const { walls, curtainWalls, doors, windows } = this.elements;
    for (const [what, list] of Object.entries({ walls, 'curtain walls': curtainWalls, doors, windows })) {
      for (const { id } of list) {
        if (!this.placed.has(id))
          this.findings.skip(
            what,
            this.whyNot.get(id) ?? `rise less than ${LEVEL_SLACK_M} m above any floor`,
          );
      }
    }
  }
}

/** A wall with another standing on it reaches as high as that one. */
function withStackedHeights(walls: Segment[]): Segment[] {
  const find = strokeFinder(walls);
  return walls.map((wall) => {
    const above = find(wall, wall.thickness)
      .map((i) => walls[i])
      .filter(({ bottomM, topM }) => bottomM <= wall.topM + TOUCHING_GAP_M && topM > wall.topM)
      .filter((other) => coversHalf(wall, [other]));
    return isAtCut(wall) ? { ...wall, topM: Math.max(wall.topM, ...above.map(({ topM }) => topM)) } : wall;
  });
}

/** Where walls lie in one another only the earlier stays, or a signal would pay for both. */
function withoutOverlaps(walls: Segment[]): Segment[] {
  const ranked = walls.toSorted((a, b) => Number(isAtCut(b)) - Number(isAtCut(a)));
  const find = strokeFinder(ranked);
  return ranked.flatMap((wall, i) =>
    find(wall, wall.thickness)
      .filter((j) => j < i)
      .reduce((parts, j) => parts.flatMap((part) => without(part, stretchShared(part, ranked[j]))), [wall]),
  );
}

/** The wall keeps its height, since the scenario has nothing above a door. */
function withFillings(walls: Segment[], fillings: Segment[]): Segment[] {
  const find = strokeFinder(fillings);
  const fill = (part: Segment, filling: Segment): Segment[] => {
    const stretch = part.elementId === filling.elementId ? null : stretchShared(part, filling);
    return stretch
      ? [...without(part, stretch), { ...partOf(part, stretch), material: filling.material }]
      : [part];
  };
  return walls.flatMap((wall) =>
    find(wall, wall.thickness).reduce((parts, i) => parts.flatMap((part) => fill(part, fillings[i])), [wall]),
  );
}
