import { scratchMatrix } from '../../maths/linalg/matrix';
import type { CqiKind } from '../strategies/run-settings';
import { quantiseCqi, type McsTable } from './mcs';
import type { MovingChannels } from './moving-channels';
import type { Beams, Precoder } from './precoders';
import { measureGains, receivedBits, type Signals } from './receiver';

/** How a cell would serve one user on one resource, as the user's report has it. */
export interface Choice {
  precoder: Precoder;
  power: number;
  /** The bits of the CQI, for each layer. */
  cqiBits: number;
}

/** [resource] null where the cell is silent or the CQI is out of range. */
export type Report = (Choice | null)[];

/** A user that is out of range everywhere is still served, on the resources that have this share of its best one's bits. */
const LAST_RESORT_SHARE = 0.5;

/** Computes the users' CSI reports: a rank and a precoder for each carrier, and a 4-bit CQI for each carrier or sub-band. */
export class Feedback {
  /** [sub-band] the receiver's G. */
  private readonly gains: Float64Array[];
  private readonly meanGains = scratchMatrix();

  constructor(
    private readonly channels: MovingChannels,
    private readonly widths: readonly number[],
    private readonly cqi: CqiKind,
  ) {
    this.gains = widths.map(scratchMatrix);
  }

  /** `beams` is [resource] for the user's cell, and `interference` is what the user takes the other cells to send. */
  report(
    user: number,
    slot: number,
    beams: readonly Beams[],
    table: McsTable,
    interference: Signals,
  ): Report {
    const { channels, widths, gains } = this;
    const exact: Report = [];
    for (let carrier = 0; carrier < channels.problem.carriers; carrier++) {
      const first = carrier * widths.length;
      const onCarrier = beams.slice(first, first + widths.length);
      channels.move(user, carrier, slot);
      onCarrier.forEach(({ power }, s) => {
        if (power > 0) measureGains(channels, user, carrier, first + s, interference, gains[s]);
      });
      const choices = this.bestRank(onCarrier, table.schemes[table.schemes.length - 1].order);
      exact.push(...(this.cqi === 'wideband' ? this.averaged(choices) : choices));
    }
    return quantised(exact, table);
  }

  /** [sub-band] the choices of the rank that carries the most bits on the whole carrier. Their CQIs are not quantised yet. */
  private bestRank(beams: readonly Beams[], order: number): Report {
    const { widths, gains } = this;
    let [best, bestBits]: [Report, number] = [beams.map(() => null), 0];
    const ranks = beams.reduce((most, { codebook }) => Math.max(most, codebook.length), 0);
    this.setMeanGains(beams);
    for (let rank = 1; rank <= ranks; rank++) {
      let total = 0;
      let wideband: Precoder | undefined;
      const choices = beams.map(({ power, codebook }, s) => {
        if (power === 0) return null;
        const entries = codebook[Math.min(rank, codebook.length) - 1];
        const precoder = entries.length === 1 ? entries[0] : (wideband ??= this.bestEntry(entries));
        const bits = receivedBits(gains[s], precoder, power, order);
        total += widths[s] * bits;
        return { precoder, power, cqiBits: bits / precoder.layers };
      });
      if (total > bestBits) [best, bestBits] = [choices, total];
    }
    return best;
  }

  private setMeanGains(beams: readonly Beams[]): void {
    const { widths, gains, meanGains } = this;
    const size = beams[0].codebook[0][0].covariance.length;
    let usedWidth = 0;
    meanGains.fill(0, 0, size);
    beams.forEach(({ power }, s) => {
      if (power > 0) usedWidth += widths[s];
      for (let i = 0; power > 0 && i < size; i++) meanGains[i] += widths[s] * power * gains[s][i];
    });
    for (let i = 0; i < size; i++) meanGains[i] /= usedWidth;
  }

  private bestEntry(entries: readonly Precoder[]): Precoder {
    let [best, bestBits] = [entries[0], 0];
    for (const entry of entries) {
      const bits = receivedBits(this.meanGains, entry, 1, Infinity);
      if (bits > bestBits) [best, bestBits] = [entry, bits];
    }
    return best;
  }

  /** Gives every sub-band on which the cell sends the mean CQI of those sub-bands. */
  private averaged(choices: Report): Report {
    let [bits, elements] = [0, 0];
    choices.forEach((choice, s) => {
      if (!choice) return;
      elements += this.widths[s] * choice.precoder.layers;
      bits += this.widths[s] * choice.precoder.layers * choice.cqiBits;
    });
    return choices.map((choice) => choice && { ...choice, cqiBits: bits / elements });
  }
}

function quantised(exact: Report, table: McsTable): Report {
  const bestBits = exact.reduce((most, choice) => Math.max(most, choice?.cqiBits ?? 0), 0);
  const [lowestBits] = table.cqiBits;
  return exact.map((choice) => {
    if (!choice) return null;
    const isLastResort = bestBits < lowestBits && choice.cqiBits >= LAST_RESORT_SHARE * bestBits;
    choice.cqiBits = isLastResort ? lowestBits / 2 : quantiseCqi(table, choice.cqiBits);
    return choice.cqiBits > 0 ? choice : null;
  });
}
