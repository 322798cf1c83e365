import { equipmentOf } from '../../../link/equipment';
import { fromDb, mbpsPerNat } from '../../../link/levels';
import { meanRates } from '../../../link/mean-rate';
import { Uplink } from '../../../link/uplink';
import type { PlacementProblem } from '../problem';

/** The scorer does not know the strongest interferer. This is the usual dominance, where it makes up half of the interference and noise. */
const USUAL_DOMINANCE = 2;
/** The bits of a 32-bit float's mantissa that a look-up ignores. The other four give steps of at most 0.26 dB. */
const IGNORED_BITS = 19;

/** The link model's rate of a user who has a new cell to itself, by linear SINR. The scorer assumes no line of sight. */
export function downlinkMbpsBySinr({ baseScenario, templates }: PlacementProblem): (sinr: number) => number {
  const { radio } = baseScenario;
  const limits = equipmentOf(baseScenario, templates[0]).downlink;
  const table = meanRates({ limits, ricianK: 0, shadowingDb: radio.shadowingDb });
  const perNat = mbpsPerNat(radio);
  return (sinr) => perNat * table.efficiency(sinr, USUAL_DOMINANCE);
}

export function uplinkOfNewCell({ baseScenario, templates }: PlacementProblem): Uplink {
  return new Uplink(baseScenario.radio, templates[0], equipmentOf(baseScenario, templates[0]));
}

/** The lowest ratio at which a rising function reaches `wanted`, searched between two levels in dB. */
export function thresholdFor(
  rateOf: (ratio: number) => number,
  wanted: number,
  lowDb: number,
  highDb: number,
): number {
  while (highDb - lowDb > 0.01) {
    const middleDb = (lowDb + highDb) / 2;
    if (rateOf(fromDb(middleDb)) < wanted) lowDb = middleDb;
    else highDb = middleDb;
  }
  return fromDb(highDb);
}

const asFloat = new Float32Array(1);
const asBits = new Uint32Array(asFloat.buffer);

/** Remembers a function of a positive ratio in small steps. A float's leading bits are its logarithm, so a look-up needs no arithmetic. */
export class RatioLookup {
  private readonly values = new Float64Array(2 ** (31 - IGNORED_BITS)).fill(-1);

  /** `valueAt` must not be negative. */
  constructor(private readonly valueAt: (ratio: number) => number) {}

  at(ratio: number): number {
    asFloat[0] = ratio;
    const step = asBits[0] >>> IGNORED_BITS;
    if (this.values[step] >= 0) return this.values[step];
    asBits[0] = (2 * step + 1) << (IGNORED_BITS - 1);
    return (this.values[step] = this.valueAt(asFloat[0]));
  }
}
