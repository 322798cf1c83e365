import { groups, range, sum } from 'd3-array';
import type { PowerLimits } from '../../link/power-limits';
import type { Subband } from '../../link/subbands';

/** With fewer sub-bands than this, neighbours need whole carriers to take turns on, so each carrier gets a pattern of its own. */
const MIN_SHARED_SUBBANDS = 4;

/** One sub-band of the carriers that share a pattern. */
export interface Column {
  carriers: number[];
  subband: number;
  /** Its share of the whole band. */
  width: number;
}

/**
 * The columns of a search for masks. Carriers that are alike in every cell share one pattern. That divides the work, and
 * leaves each user a choice between carriers that fade independently, whose worth mean gains cannot show.
 */
export class MaskLayout {
  readonly columns: Column[];
  /** [cell][column] the share of the cell's budget that the column's carriers have without a mask. */
  readonly ceilings: Float64Array;
  readonly cells: number;
  private readonly carriers: number;

  /** `carrierShares` is [cell][carrier] for our cells, and `externalShares` for the external ones. */
  constructor(
    readonly subbands: readonly Subband[],
    private readonly carrierShares: readonly number[][],
    externalShares: readonly number[][] = [],
  ) {
    this.cells = carrierShares.length;
    this.carriers = carrierShares[0].length;
    const kindOf = (m: number): string =>
      subbands.length < MIN_SHARED_SUBBANDS
        ? String(m)
        : [...carrierShares, ...externalShares].map((shares) => shares[m]).join();
    this.columns = groups(range(this.carriers), kindOf).flatMap(([, carriers]) =>
      subbands.map(({ width }, subband) => ({
        carriers,
        subband,
        width: (width * carriers.length) / this.carriers,
      })),
    );
    this.ceilings = Float64Array.from(
      carrierShares.flatMap((shares) => this.columns.map(({ carriers }) => shares[carriers[0]])),
    );
  }

  /** A view of one cell's values, out of those by [cell][column]. */
  ofCell(values: Float64Array, cell: number): Float64Array {
    return values.subarray(cell * this.columns.length, (cell + 1) * this.columns.length);
  }

  /** The share of its unmasked power that a cell sends at its levels, which are [column]. */
  meanLevel(levels: ArrayLike<number>, cell: number): number {
    const ceilings = this.ofCell(this.ceilings, cell);
    const sent = sum(this.columns, ({ width }, i) => width * ceilings[i] * levels[i]);
    return sent / sum(this.columns, ({ width }, i) => width * ceilings[i]);
  }

  /** [cell] the mean levels at which the cells send their minimum powers, or as much as they can. */
  meansFor(limits: readonly PowerLimits[]): number[] {
    return this.carrierShares.map((shares, cell) => Math.min(1, limits[cell].minTotal / sum(shares)));
  }

  /** Converts values by [cell][column] to [cell][carrier][sub-band]. */
  byCarrier<T>(values: ArrayLike<T>): T[][][] {
    const { columns, subbands } = this;
    const firstColumns = range(this.carriers).map((m) =>
      columns.findIndex(({ carriers }) => carriers.includes(m)),
    );
    return range(this.cells).map((cell) =>
      firstColumns.map((first) => subbands.map((_, s) => values[cell * columns.length + first + s])),
    );
  }

  /** [cell][carrier][sub-band] the shares of the budget at these levels, as the solver takes them. */
  powers(levels: ArrayLike<number>): number[] {
    return this.byCarrier(levels).flatMap((carriers, cell) =>
      carriers.flatMap((row, m) =>
        row.map((level, s) => level * this.carrierShares[cell][m] * this.subbands[s].width),
      ),
    );
  }
}
