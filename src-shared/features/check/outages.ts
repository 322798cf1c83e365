import type { LinkedFloor } from '../../coverage/linked-floors';
import { signalLevels } from '../../coverage/signal-levels';
import { checkTargets, failures, MEASURES, type FloorCoverage, type Measure } from '../../coverage/targets';
import type { Radio, Targets } from '../../model/schema';
import { addLoads, demandOf, type Demand } from './demand';

/** The levels at some pixels while one cell is off. */
interface Change extends Record<Measure, Float64Array> {
  pixels: number[];
  server: Int16Array;
}

export interface CheckedFloor {
  map: FloorCoverage;
  demand: Demand;
  /** As `failures` gives them. */
  failed: Uint8Array;
  /** [our cell] */
  changes: (Change | null)[];
}

/**
 * A cell's absence is worked out where it is the strongest or the second. Elsewhere it only lowers the interference a little,
 * and leaving that out errs on the safe side. So all outages together cost as much as two maps.
 */
function changesOf(radio: Radio, { map: { coverage, mask }, links }: LinkedFloor): (Change | null)[] {
  const reached = links.filter(({ cell }) => !cell.external).map((): number[] => []);
  for (let pixel = 0; pixel < mask.length; pixel++)
    for (const cell of [coverage.strongest[pixel], coverage.second[pixel]])
      if (mask[pixel] && cell >= 0) reached[cell].push(pixel);
  return reached.map((pixels, off) => {
    if (pixels.length === 0) return null;
    const sample = (values: ArrayLike<number>): Float32Array =>
      new Float32Array(pixels.length).map((_, i) => values[pixels[i]]);
    const rest = links
      .toSpliced(off, 1)
      .map(({ cell, lossDb, gain }) => ({ cell, lossDb: sample(lossDb), gain: sample(gain) }));
    const { server, rsrpDbm, sinrDb, downlinkMbps } = signalLevels(radio, rest, pixels.length);
    return {
      pixels,
      server: server.map((cell) => (cell >= off ? cell + 1 : cell)),
      rsrpDbm,
      sinrDb,
      downlinkMbps,
    };
  });
}

export function checkedFloor(radio: Radio, targets: Targets, floor: LinkedFloor): CheckedFloor {
  const { map } = floor;
  return { map, demand: demandOf(map), failed: failures(map, targets), changes: changesOf(radio, floor) };
}

/** Only the server and the measures of targets are brought up to date. */
function changedMap(map: FloorCoverage, change: Change): FloorCoverage {
  const coverage = { ...map.coverage, server: map.coverage.server.slice() };
  change.pixels.forEach((pixel, i) => (coverage.server[pixel] = change.server[i]));
  for (const measure of MEASURES) {
    const values = (coverage[measure] = coverage[measure].slice());
    change.pixels.forEach((pixel, i) => (values[pixel] = change[measure][i]));
  }
  return { ...map, coverage };
}

export interface Outage {
  /** What met the targets and no longer does. */
  lostM2: number;
  lostUsers: number;
  /** Those who had a server and now have none. */
  droppedUsers: number;
  /** The cell that takes over most of its area; -1 if none takes any. */
  heir: number;
  /** [cell] */
  loads: Float64Array;
  targetsHold: boolean;
}

/** What becomes of the design, whose cells have `loads`, without the cell `off`. */
export function outageOf(
  floors: readonly CheckedFloor[],
  targets: Targets,
  loads: Float64Array,
  off: number,
): Outage {
  const outage = { lostM2: 0, lostUsers: 0, droppedUsers: 0, loads: loads.slice() };
  const inheritedM2 = new Float64Array(loads.length);
  const maps = floors.map(({ map, demand, failed, changes }) => {
    const change = changes[off];
    if (!change) return map;
    const after = changedMap(map, change);
    const [failedAfter, pixelM2] = [failures(after, targets), map.coverage.grid.stepM ** 2];
    change.pixels.forEach((pixel, i) => {
      if (map.coverage.server[pixel] !== off) return;
      if (change.server[i] >= 0) inheritedM2[change.server[i]] += pixelM2;
      else outage.droppedUsers += demand.users[pixel];
      if (failed[pixel] || !failedAfter[pixel]) return;
      outage.lostM2 += pixelM2;
      outage.lostUsers += demand.users[pixel];
    });
    addLoads(outage.loads, map, demand, -1);
    addLoads(outage.loads, after, demand);
    return after;
  });
  const mostM2 = Math.max(...inheritedM2);
  return {
    ...outage,
    heir: mostM2 > 0 ? inheritedM2.indexOf(mostM2) : -1,
    targetsHold: checkTargets(maps, targets).every(({ passed }) => passed),
  };
}
