import { range, sum } from 'd3-array';
import { equipmentOf } from '../../link/equipment';
import { fromDb, mbpsPerNat } from '../../link/levels';
import { meanRates } from '../../link/mean-rate';
import type { Targets } from '../../model/schema';
import type { PlacementProblem } from './problem';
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

/** Returns the rate in Mbit/s, as a function of linear SINR, of a user who has a new cell to itself. */
export function rateBySinr({ baseScenario, templates }: PlacementProblem): (sinr: number) => number {
  const table = meanRates({ limits: equipmentOf(baseScenario, templates[0]).downlink, ricianK: 0 });
  const perNat = mbpsPerNat(baseScenario.radio);
  return (sinr: number): number => perNat * table.efficiency(sinr);
}

function sinrForRate(problem: PlacementProblem, rateMbps: number): number {
  const rateOf = rateBySinr(problem);
  let [lowDb, highDb] = [-40, 60];
  while (highDb - lowDb > 0.01) {
    const middleDb = (lowDb + highDb) / 2;
    if (rateOf(fromDb(middleDb)) < rateMbps) lowDb = middleDb;
    else highDb = middleDb;
  }
  return fromDb(highDb);
}

/** [sample] how many users stand there on average. */
export function usersAt({ count, zones }: Samples): Float64Array {
  const users = new Float64Array(count);
  for (const { zone, samples } of zones)
    for (const sample of samples) users[sample] += zone.users / samples.length;
  return users;
}

/** The scenario's targets and those of its zones. */
export function sampleTargets(problem: PlacementProblem, all: Samples): SampleTarget[] {
  const { targets, radio } = problem.baseScenario;
  const convert = (own: Targets, samples: number[], weight: number, sampleWeights?: Float64Array) => {
    const weightAt = (sample: number): number => sampleWeights?.[sample] ?? 1;
    const total = sum(samples, weightAt);
    if (total === 0) return [];
    const weights = Float64Array.from(samples, (sample) => weightAt(sample) / total);
    const scope = { weight, samples: Int32Array.from(samples), weights };
    // A rate target is equivalent to a SINR target, so the stricter of the two stands for both.
    const rateSinr = own.downlinkMbps > 0 ? sinrForRate(problem, own.downlinkMbps) : 0;
    const sinr = Math.max(fromDb(own.sinrDb), rateSinr);
    const rsrpMw = fromDb(Math.max(own.rsrpDbm + own.marginDb, radio.unservedBelowDbm));
    return [
      { ...scope, level: 'rsrpMw', threshold: rsrpMw, share: own.share },
      { ...scope, level: 'sinr', threshold: sinr, share: problem.settings.rsrpOnly ? 0 : own.share },
    ] satisfies SampleTarget[];
  };
  const users = targets.over === 'users' ? usersAt(all) : undefined;
  const counted = range(all.count).filter((sample) => !users || users[sample] > 0);
  return [
    ...convert(targets, counted, 1, users),
    ...all.zones.flatMap(({ zone, samples }) =>
      zone.targets ? convert(zone.targets, samples, ZONE_WEIGHT) : [],
    ),
  ];
}
