import type { LinkedFloor } from '../../coverage/linked-floors';
import { pixelsOf, zoneMask } from '../../coverage/masks';
import { signalLevels } from '../../coverage/signal-levels';
import { linksAt } from '../../coverage/signal-sums';
import { checkTargets, failures, measuresOf, type FloorCoverage, type Measure } from '../../coverage/targets';
import type { Radio, Targets } from '../../model/schema';

/** The signal levels at the pixels that change when one cell is off. */
interface OutageLevels {
  pixels: number[];
  server: Int16Array;
  /** The measures that the floor's targets need. The others are not computed, because rates are slow. */
  measures: [Measure, Float64Array][];
}

export interface CheckedFloor {
  map: FloorCoverage;
  /** [pixel] the number of users there. */
  users: Float64Array;
  /** [pixel] the first target that fails there, coded as by `failures`. */
  failed: Uint8Array;
  /** [cell] the levels while that cell is off, or null if it changes nothing on this floor. */
  outageLevels: (OutageLevels | null)[];
}

/**
 * The levels without a cell are computed only where it is the strongest or the second strongest. Elsewhere its outage only lowers
 * the interference a little, and ignoring that errs on the safe side. All outages together then take as long as two maps.
 */
function outageLevelsOf(
  radio: Radio,
  targets: Targets,
  { map, links }: LinkedFloor,
): (OutageLevels | null)[] {
  const { coverage, mask, zones } = map;
  const needed = new Set([targets, ...zones.flatMap((zone) => zone.targets ?? [])].flatMap(measuresOf));
  const affected = links.filter(({ cell }) => !cell.external).map((): number[] => []);
  for (let pixel = 0; pixel < mask.length; pixel++)
    for (const cell of [coverage.strongest[pixel], coverage.second[pixel]])
      if (mask[pixel] && cell >= 0) affected[cell].push(pixel);
  return affected.map((pixels, off) => {
    if (pixels.length === 0) return null;
    const rest = links.toSpliced(off, 1).map((link) => linksAt(link, pixels));
    const levels = signalLevels(radio, rest, pixels.length);
    // The levels number the cells without the one that is off.
    const server = levels.server.map((cell) => (cell >= off ? cell + 1 : cell));
    return { pixels, server, measures: [...needed].map((measure) => [measure, levels[measure]]) };
  });
}

/** Spreads each zone's users evenly over the part of the zone that needs coverage. */
function usersOf({ coverage: { grid }, mask, zones }: FloorCoverage): Float64Array {
  const users = new Float64Array(mask.length);
  for (const zone of zones.filter((each) => each.users > 0)) {
    const pixels = pixelsOf(zoneMask(grid, mask, zone));
    for (const pixel of pixels) users[pixel] += zone.users / pixels.length;
  }
  return users;
}

export function checkedFloor(radio: Radio, targets: Targets, floor: LinkedFloor): CheckedFloor {
  const [map, outageLevels] = [floor.map, outageLevelsOf(radio, targets, floor)];
  return { map, users: usersOf(map), failed: failures(map, targets), outageLevels };
}

/** Returns the map with one cell off. Only the serving cell and the measures that targets use are updated. */
function mapDuringOutage(map: FloorCoverage, levels: OutageLevels): FloorCoverage {
  // A spread would compute the levels that are left until they are read, so the copy inherits them instead.
  const coverage = Object.create(map.coverage) as FloorCoverage['coverage'];
  for (const [name, changed] of [['server', levels.server] as const, ...levels.measures]) {
    const value = map.coverage[name].slice();
    levels.pixels.forEach((pixel, i) => (value[pixel] = changed[i]));
    Object.defineProperty(coverage, name, { value });
  }
  return { ...map, coverage };
}

/** Whether the targets hold on each floor and in each zone, as the verdict requires. */
export function meetsTargets(maps: readonly FloorCoverage[], targets: Targets): boolean {
  return maps.every((map) => checkTargets([map], targets).every(({ passed }) => passed));
}

export interface Outage {
  /** The area, and the users in it, that met the targets and no longer do. */
  lostM2: number;
  lostUsers: number;
  /** The users who had a serving cell and now have none. */
  droppedUsers: number;
  /** The cell that takes over the largest part of the area, or -1 if no cell takes over any. */
  takeoverCell: number;
  targetsMet: boolean;
}

/** Computes the effect on the coverage of switching off the cell with index `off`. */
export function outageOf(floors: CheckedFloor[], targets: Targets, off: number): Outage {
  const outage = { lostM2: 0, lostUsers: 0, droppedUsers: 0 };
  const takenOverM2 = new Float64Array(floors[0].outageLevels.length);
  const maps = floors.map(({ map, users, failed, outageLevels }) => {
    const levels = outageLevels[off];
    if (!levels) return map;
    const after = mapDuringOutage(map, levels);
    const [failedAfter, pixelM2] = [failures(after, targets), map.coverage.grid.stepM ** 2];
    levels.pixels.forEach((pixel, i) => {
      if (map.coverage.server[pixel] !== off) return;
      if (levels.server[i] >= 0) takenOverM2[levels.server[i]] += pixelM2;
      else outage.droppedUsers += users[pixel];
      if (failed[pixel] || !failedAfter[pixel]) return;
      outage.lostM2 += pixelM2;
      outage.lostUsers += users[pixel];
    });
    return after;
  });
  const largestM2 = Math.max(...takenOverM2);
  return {
    ...outage,
    takeoverCell: largestM2 > 0 ? takenOverM2.indexOf(largestM2) : -1,
    targetsMet: meetsTargets(maps, targets),
  };
}
