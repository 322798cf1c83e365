import type { LinkedFloor } from '../../coverage/linked-floors';
import { signalLevels } from '../../coverage/signal-levels';
import { linksAt } from '../../coverage/signal-sums';
import { checkTargets, failures, MEASURES, type FloorCoverage, type Measure } from '../../coverage/targets';
import type { Radio, Targets } from '../../model/schema';
import { addLoads, demandOf, type Demand } from './demand';

/** The signal levels at the pixels that change when one cell is off. */
interface OutageLevels extends Record<Measure, Float64Array> {
  pixels: number[];
  server: Int16Array;
}

export interface CheckedFloor {
  map: FloorCoverage;
  demand: Demand;
  /** [pixel] the first target that fails there, coded as by `failures`. */
  failed: Uint8Array;
  /** [cell] the levels while that cell is off, or null if it changes nothing on this floor. */
  outageLevels: (OutageLevels | null)[];
}

/**
 * The levels without a cell are computed only where it is the strongest or the second strongest. Elsewhere its outage only lowers
 * the interference a little, and ignoring that errs on the safe side. All outages together then take as long as two maps.
 */
function outageLevelsOf(radio: Radio, { map, links }: LinkedFloor): (OutageLevels | null)[] {
  const { coverage, mask } = map;
  const affected = links.filter(({ cell }) => !cell.external).map((): number[] => []);
  for (let pixel = 0; pixel < mask.length; pixel++)
    for (const cell of [coverage.strongest[pixel], coverage.second[pixel]])
      if (mask[pixel] && cell >= 0) affected[cell].push(pixel);
  return affected.map((pixels, off) => {
    if (pixels.length === 0) return null;
    const rest = links.toSpliced(off, 1).map((link) => linksAt(link, pixels));
    const { server, rsrpDbm, sinrDb, downlinkMbps, uplinkMbps } = signalLevels(radio, rest, pixels.length);
    // The levels number the cells without the one that is off.
    const renumbered = server.map((cell) => (cell >= off ? cell + 1 : cell));
    return { pixels, server: renumbered, rsrpDbm, sinrDb, downlinkMbps, uplinkMbps };
  });
}

export function checkedFloor(radio: Radio, targets: Targets, floor: LinkedFloor): CheckedFloor {
  const [map, outageLevels] = [floor.map, outageLevelsOf(radio, floor)];
  return { map, demand: demandOf(map), failed: failures(map, targets), outageLevels };
}

/** Returns the map with one cell off. Only the serving cell and the measures that targets use are updated. */
function mapDuringOutage(map: FloorCoverage, levels: OutageLevels): FloorCoverage {
  const coverage = { ...map.coverage, server: map.coverage.server.slice() };
  levels.pixels.forEach((pixel, i) => (coverage.server[pixel] = levels.server[i]));
  for (const measure of MEASURES) {
    const values = (coverage[measure] = coverage[measure].slice());
    levels.pixels.forEach((pixel, i) => (values[pixel] = levels[measure][i]));
  }
  return { ...map, coverage };
}

export interface Outage {
  /** The area, and the users in it, that met the targets and no longer do. */
  lostM2: number;
  lostUsers: number;
  /** The users who had a serving cell and now have none. */
  droppedUsers: number;
  /** The cell that takes over the largest part of the area, or -1 if no cell takes over any. */
  takeoverCell: number;
  /** [cell] the loads during the outage. */
  loads: Float64Array;
  targetsMet: boolean;
}

/** Computes the effect of switching off the cell with index `off`. `loads` are the cells' loads before the outage. */
export function outageOf(floors: CheckedFloor[], targets: Targets, loads: Float64Array, off: number): Outage {
  const outage = { lostM2: 0, lostUsers: 0, droppedUsers: 0, loads: loads.slice() };
  const takenOverM2 = new Float64Array(loads.length);
  const maps = floors.map(({ map, demand, failed, outageLevels }) => {
    const levels = outageLevels[off];
    if (!levels) return map;
    const after = mapDuringOutage(map, levels);
    const [failedAfter, pixelM2] = [failures(after, targets), map.coverage.grid.stepM ** 2];
    levels.pixels.forEach((pixel, i) => {
      if (map.coverage.server[pixel] !== off) return;
      if (levels.server[i] >= 0) takenOverM2[levels.server[i]] += pixelM2;
      else outage.droppedUsers += demand.users[pixel];
      if (failed[pixel] || !failedAfter[pixel]) return;
      outage.lostM2 += pixelM2;
      outage.lostUsers += demand.users[pixel];
    });
    addLoads(outage.loads, map, demand, -1);
    addLoads(outage.loads, after, demand);
    return after;
  });
  const largestM2 = Math.max(...takenOverM2);
  return {
    ...outage,
    takeoverCell: largestM2 > 0 ? takenOverM2.indexOf(largestM2) : -1,
    targetsMet: checkTargets(maps, targets).every(({ passed }) => passed),
  };
}
