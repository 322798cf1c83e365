import { range, sum } from 'd3-array';
import { fromDb } from '../../link/levels';
import { downlinkRate } from '../../link/throughput';
import type { Targets } from '../../model/schema';
import type { PlacementProblem } from './problem';
import type { Samples } from './samples';

/** One target, in the form that the search can weigh quickly. */
export interface Need {
  level: 'rsrpMw' | 'sinr';
  least: number;
  /** Zero for a target that only steers. */
  share: number;
  /** What the share that holds is worth, once the target is met. */
  worth: number;
  samples: Int32Array;
  /** [place in `samples`] they add up to 1. */
  weights: Float64Array;
}

const ZONE_WORTH = 0.1;

/** Of a user who has a new cell to itself, in Mbit/s. */
export function rateBySinr({ kept: { radio }, models: [model] }: PlacementProblem): (sinr: number) => number {
  const rateOf = downlinkRate(radio);
  return (sinr) => radio.carriers * rateOf(sinr, model.txAntennas ?? radio.txAntennas);
}

function sinrForRate(brief: PlacementProblem, rateMbps: number): number {
  const rateOf = rateBySinr(brief);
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
export function needsOf(brief: PlacementProblem, all: Samples): Need[] {
  const { targets, radio } = brief.kept;
  const needs = (
    own: Targets,
    samples: number[],
    weightAt: (sample: number) => number,
    worth: number,
  ): Need[] => {
    const total = sum(samples, weightAt);
    if (total === 0) return [];
    const scope = {
      worth,
      samples: Int32Array.from(samples),
      weights: Float64Array.from(samples, (s) => weightAt(s) / total),
    };
    // A rate is a SINR by another name, so the stricter of the two stands for both.
    const sinr = Math.max(
      fromDb(own.sinrDb),
      own.downlinkMbps > 0 ? sinrForRate(brief, own.downlinkMbps) : 0,
    );
    const rsrpMw = fromDb(Math.max(own.rsrpDbm + own.marginDb, radio.unservedBelowDbm));
    return [
      { ...scope, level: 'rsrpMw', least: rsrpMw, share: own.share },
      { ...scope, level: 'sinr', least: sinr, share: brief.settings.rsrpOnly ? 0 : own.share },
    ];
  };
  const weights = targets.over === 'users' ? usersAt(all) : new Float64Array(all.count).fill(1);
  return [
    ...needs(
      targets,
      range(all.count).filter((sample) => weights[sample] > 0),
      (sample) => weights[sample],
      1,
    ),
    ...all.zones.flatMap(({ zone, samples }) =>
      zone.targets ? needs(zone.targets, samples, () => 1, ZONE_WORTH) : [],
    ),
  ];
}
