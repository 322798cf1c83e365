import { sum } from 'd3-array';
import { fromDb, referencePowerDbm } from '../../../link/levels';
import type { Targets } from '../../../model/schema';
import type { PlacementProblem } from '../problem';
import { downlinkMbpsBySinr, thresholdFor, uplinkOfNewCell } from './link-rates';
import type { Samples } from './samples';

/** One coverage target as a threshold on weighted samples, which the scorer can evaluate quickly. */
export interface SampleTarget {
  level: 'rsrpMw' | 'sinr';
  threshold: number;
  /** The share that must reach the threshold. It is 0 for a target that steers the positions but does not decide the count. */
  share: number;
  /** The weight in the score of the share that reaches the threshold. */
  weight: number;
  samples: Int32Array;
  /** The weight of each entry of `samples`. The weights add up to 1. */
  weights: Float64Array;
}

const ZONE_WEIGHT = 0.1;
/** The path gain right under a cell. */
const MAX_GAIN_DB = -45;

function sinrForDownlink(problem: PlacementProblem, { downlinkMbps }: Targets): number {
  return downlinkMbps > 0 ? thresholdFor(downlinkMbpsBySinr(problem), downlinkMbps, -40, 60) : 0;
}

/** It is 0 for a rate that no signal is strong enough for, so that such a target does not hide the one for RSRP. */
function rsrpMwForUplink(problem: PlacementProblem, { uplinkMbps }: Targets): number {
  if (uplinkMbps === 0) return 0;
  const uplink = uplinkOfNewCell(problem);
  const rateOf = (gain: number): number => uplink.rateMbps(gain, 0, 0);
  if (rateOf(fromDb(MAX_GAIN_DB)) < uplinkMbps) return 0;
  const powerMw = fromDb(referencePowerDbm(problem.baseScenario.radio, problem.templates[0]));
  return powerMw * thresholdFor(rateOf, uplinkMbps, -200, MAX_GAIN_DB);
}

/** The scenario's targets on each floor, and those of its zones. */
export function sampleTargets(problem: PlacementProblem, all: Samples): SampleTarget[] {
  const { targets, radio } = problem.baseScenario;
  const { rsrpOnly } = problem.settings;
  const convert = (
    own: Targets,
    samples: number[],
    weight: number,
    weightAt = (_sample: number): number => 1,
  ) => {
    const total = sum(samples, weightAt);
    if (total === 0) return [];
    const weights = Float64Array.from(samples, (sample) => weightAt(sample) / total);
    const scope = { weight, samples: Int32Array.from(samples), weights };
    // A downlink target is equivalent to a SINR target, and an uplink target to an RSRP target. The stricter stands for both.
    const sinr = Math.max(fromDb(own.sinrDb), sinrForDownlink(problem, own));
    const signalMw = fromDb(Math.max(own.rsrpDbm + own.marginDb, radio.unservedBelowDbm));
    const rsrpMw = Math.max(signalMw, rsrpOnly ? 0 : rsrpMwForUplink(problem, own));
    return [
      { ...scope, level: 'rsrpMw', threshold: rsrpMw, share: own.share },
      { ...scope, level: 'sinr', threshold: sinr, share: rsrpOnly ? 0 : own.share },
    ] satisfies SampleTarget[];
  };
  const counts =
    targets.over === 'users' ? all.spread(({ users }) => users) : new Float64Array(all.count).fill(1);
  const countAt = (sample: number): number => counts[sample];
  return [
    ...all.byFloor.flatMap((samples) =>
      convert(targets, samples.filter(countAt), sum(samples, countAt) / sum(counts), countAt),
    ),
    ...all.zones.flatMap(({ zone, samples }) =>
      zone.targets ? convert(zone.targets, samples, ZONE_WEIGHT) : [],
    ),
  ];
}
