import { fromDb, toDb } from '../../link/levels';
import { log1p } from '../../maths/fast-maths';
import type { Modulation } from '../../model/schema';

// The modulation and coding schemes, and how likely a block is to be lost. Bits are per resource element and layer.

const TARGET_BLOCK_ERROR_RATE = 0.1;

/** These two fit Sionna's LDPC curves for 2000-bit blocks without fading, with an RMS error of 0.4 dB. */
const SHANNON_SHARE = 0.93;
const GAP = fromDb(1.66);
/** Past its threshold, the odds of losing a block fall tenfold for each such step. */
const WATERFALL_DB = 0.4;

export interface Mcs {
  /** The bits of one modulation symbol. */
  order: number;
  bits: number;
  /** The SINR at which a tenth of the blocks are lost. */
  thresholdDb: number;
}

export interface McsTable {
  schemes: Mcs[];
  /** The bits of CQI 1 to 15. */
  cqiBits: number[];
}

/** The bits that a layer carries at this SINR, with a tenth of the blocks lost. */
export function bitsAt(sinr: number): number {
  return SHANNON_SHARE * Math.LOG2E * log1p(sinr / GAP);
}

/** The inverse of `bitsAt`, in dB. */
function thresholdDbOf(bits: number): number {
  return toDb(GAP * (2 ** (bits / SHANNON_SHARE) - 1));
}

/** Code rates in 1024ths, by modulation order. */
type CodeRates = Record<number, number[]>;

function schemesOf(codeRates: CodeRates): Mcs[] {
  return Object.entries(codeRates).flatMap(([order, rates]) =>
    rates.map((rate) => {
      const bits = (Number(order) * rate) / 1024;
      return { order: Number(order), bits, thresholdDb: thresholdDbOf(bits) };
    }),
  );
}

function tableOf(mcs: CodeRates, cqi: CodeRates): McsTable {
  return { schemes: schemesOf(mcs), cqiBits: schemesOf(cqi).map(({ bits }) => bits) };
}

/** TS 38.214: tables 5.1.3.1-1 and 5.2.2.1-2 for 64QAM, and tables 5.1.3.1-2 and 5.2.2.1-3 for 256QAM. */
export const MCS_TABLES: Record<Modulation, McsTable> = {
  '64qam': tableOf(
    {
      2: [120, 157, 193, 251, 308, 379, 449, 526, 602, 679],
      4: [340, 378, 434, 490, 553, 616, 658],
      6: [438, 466, 517, 567, 616, 666, 719, 772, 822, 873, 910, 948],
    },
    { 2: [78, 120, 193, 308, 449, 602], 4: [378, 490, 616], 6: [466, 567, 666, 772, 873, 948] },
  ),
  '256qam': tableOf(
    {
      2: [120, 193, 308, 449, 602],
      4: [378, 434, 490, 553, 616, 658],
      6: [466, 517, 567, 616, 666, 719, 772, 822, 873],
      8: [682.5, 711, 754, 797, 841, 885, 916.5, 948],
    },
    { 2: [78, 193, 449], 4: [378, 490, 616], 6: [466, 567, 666, 772, 873], 8: [711, 797, 885, 948] },
  ),
};

/** The bits of the highest CQI that `bits` supports, or 0 for "out of range". */
export function quantiseCqi({ cqiBits }: McsTable, bits: number): number {
  let cqi = cqiBits.length;
  while (cqi > 0 && cqiBits[cqi - 1] > bits) cqi--;
  return cqi === 0 ? 0 : cqiBits[cqi - 1];
}

/** The chance of losing a block whose receiver has gathered `gatheredBits` for each of its elements, over all attempts. */
export function blockErrorRate({ thresholdDb }: Mcs, gatheredBits: number): number {
  const marginDb = thresholdDbOf(gatheredBits) - thresholdDb;
  return 1 / (1 + (1 / TARGET_BLOCK_ERROR_RATE - 1) * 10 ** (marginDb / WATERFALL_DB));
}

/** With larger steps, the errors that are still unacknowledged drive the offset far too low. */
const STEP_DOWN_DB = 0.25;
const STEP_UP_DB = (STEP_DOWN_DB * TARGET_BLOCK_ERROR_RATE) / (1 - TARGET_BLOCK_ERROR_RATE);
/** A mean of equal CQIs may be a rounding error below each of them. */
const ROUNDING_DB = 1e-9;

/** Outer-loop link adaptation for one user: an offset to its CQI, whose steps balance at the target error rate. */
export class OuterLoop {
  private offsetDb = 0;

  constructor(private readonly schemes: readonly Mcs[]) {}

  choose(cqiBits: number): Mcs {
    const sinrDb = thresholdDbOf(cqiBits) + this.offsetDb + ROUNDING_DB;
    return this.schemes.findLast(({ thresholdDb }) => thresholdDb <= sinrDb) ?? this.schemes[0];
  }

  /** Learns from a first attempt. The offset does not move past either end of the table, where it would wind up. */
  learn(mcs: Mcs, decoded: boolean): void {
    if (decoded && mcs !== this.schemes.at(-1)) this.offsetDb += STEP_UP_DB;
    if (!decoded && mcs !== this.schemes[0]) this.offsetDb -= STEP_DOWN_DB;
  }
}
