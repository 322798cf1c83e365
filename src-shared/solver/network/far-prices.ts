import { payment, type PriceMessage } from '../paper/prices';
import type { Cell } from '../problem/cell';

/**
 * The prices that the users on far links charge each cell, as of those links' last update. Until the next update, these users' rates
 * do not react to the cell, so the fall in its payment stands in for their gain. The Armijo rule sees far links only in this way.
 */
export class FarPrices {
  /** [cell] The payment at the last update, and how far it has fallen since. */
  private readonly initialPayments: number[] = [];
  private readonly savings: Float64Array;

  /** `messages` has one entry per cell, scaled so that a payment is a share of the fair rate. */
  constructor(
    cells: readonly Cell[],
    readonly messages: readonly PriceMessage[],
  ) {
    for (const cell of cells) this.initialPayments[cell.index] = payment(cell, messages[cell.index].prices);
    this.savings = new Float64Array(messages.length);
  }

  /** The far users' gain in the log of the network's fair rate, to first order. */
  get gain(): number {
    let sum = 0;
    for (let i = 0; i < this.savings.length; i++) sum += this.savings[i];
    return sum;
  }

  /** Call this after a cell's variables change. */
  track(cell: Cell): void {
    this.savings[cell.index] =
      this.initialPayments[cell.index] - payment(cell, this.messages[cell.index].prices);
  }
}
