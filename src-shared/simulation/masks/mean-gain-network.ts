import { range, sum } from 'd3-array';
import { concatenated } from '../../maths/statistics';
import { fairRate } from '../../solver/paper/utility';
import type { DropLevels } from '../drops/drop';
import type { MaskLayout } from './mask-layout';
import { MeanGainCell, type UserReport } from './mean-gain-cell';
import type { RateCurve } from './rate-curve';

/** A user reports at most this many neighbours, and none that is weaker than this share of the noise. */
const MAX_REPORTED = 11;
const MIN_REPORTED_GAIN = 0.02;
/** The unreported neighbours count as noise, at about the mean level of a mask. */
const UNREPORTED_LEVEL = 0.5;
/** Beyond this α the prices swing between single users. A mask that is found at this α suits any higher one. */
const MAX_SEARCH_ALPHA = 4;

/** [cell] the reports of its users. Cells without users are silent, as in the solver. */
function reportsOf(drop: DropLevels, layout: MaskLayout): UserReport[][] {
  const { columns, cells } = layout;
  const servedBy = drop.served.map((user) => drop.servingCell[user]);
  const senders = [...new Set(servedBy)];
  const reports = range(cells).map((): UserReport[] => []);
  const maxShares = range(cells).map((cell) => Math.max(...layout.ofCell(layout.ceilings, cell)));
  servedBy.forEach((own, k) => {
    const heard: UserReport['interferers'] = [];
    for (const cell of senders) {
      const gain = drop.amplitudes[cell][k] ** 2;
      if (cell !== own && gain > 0) heard.push({ cell, gain });
    }
    const levelOf = ({ cell, gain }: (typeof heard)[number]): number => gain * maxShares[cell];
    heard.sort((a, b) => levelOf(b) - levelOf(a));
    const interferers = heard.slice(0, MAX_REPORTED).filter((each) => levelOf(each) >= MIN_REPORTED_GAIN);
    const noise = 1 + UNREPORTED_LEVEL * sum(heard.slice(interferers.length), levelOf);
    const background = columns.map(({ carriers }) => noise + drop.externalLevels[carriers[0]][k]);
    reports[own].push({ gain: drop.amplitudes[own][k] ** 2, interferers, background });
  });
  return reports;
}

/** The users of one or more drops under one set of masks. It knows no fading, only what RSRP reports tell. */
export class MeanGainNetwork {
  readonly cells: MeanGainCell[];
  readonly alpha: number;
  /** [cell][column] the masks' levels from 0 to 1, and the powers that they give. */
  readonly levels: Float64Array;
  readonly powers: Float64Array;

  /** `curves` is [cell]. */
  constructor(
    readonly layout: MaskLayout,
    drops: Iterable<DropLevels>,
    curves: readonly RateCurve[],
    alpha: number,
  ) {
    this.alpha = Math.min(alpha, MAX_SEARCH_ALPHA);
    const widths = layout.columns.map(({ width }) => width);
    this.cells = Array.from(drops, (drop) =>
      reportsOf(drop, layout).flatMap((users, cell) =>
        users.length > 0 ? new MeanGainCell(cell, users, widths, curves[cell], this.alpha) : [],
      ),
    ).flat();
    this.levels = new Float64Array(layout.ceilings.length).fill(1);
    this.powers = layout.ceilings.slice();
  }

  /** Sets one level. The rates are stale until their cells measure that column. */
  setLevel(at: number, level: number): void {
    this.levels[at] = level;
    this.powers[at] = level * this.layout.ceilings[at];
  }

  /** Gives all users equal shares, so that a search does not depend on the one before it. */
  resetShares(): void {
    for (const { shares, rates } of this.cells) shares.fill(1 / rates.length);
  }

  /** Sets all levels, and then gives each cell's scheduler some passes. */
  load(levels: ArrayLike<number>, schedulePasses: number): void {
    for (let at = 0; at < levels.length; at++) this.setLevel(at, levels[at]);
    for (const cell of this.cells) {
      for (let column = 0; column < cell.carriers; column++) cell.measure(this.powers, column);
      cell.schedule(schedulePasses);
    }
  }

  fairRate(): number {
    return fairRate(concatenated(this.cells.map(({ rates }) => rates)), this.alpha);
  }

  /** The largest of the cells' `logScale`, as a common unit of marginal utility. */
  logScale(): number {
    return this.cells.reduce((largest, { logScale }) => Math.max(largest, logScale), -Number.MAX_VALUE);
  }

  /** Both are [cell][column], in units of exp(logScale()). At fixed shares, ∂U/∂power is the gain less the price. */
  prices(): { gains: Float64Array; prices: Float64Array } {
    const [gains, prices] = [new Float64Array(this.powers.length), new Float64Array(this.powers.length)];
    const unit = this.logScale();
    for (const cell of this.cells) cell.addPrices(Math.exp(cell.logScale - unit), gains, prices);
    return { gains, prices };
  }
}
