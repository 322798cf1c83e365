import type { Cell } from '../problem/cell';
import { payment, type PriceMessage } from '../paper/prices';

/**
 * What the users on far links charge each cell, as of the last time that those links were summed. Until the next, their
 * rates stand still, so the fall in the cells' payments stands for what those users have gained.
 */
export class FarPrices {
  /** [cell] */
  private readonly firstPayments: number[] = [];
  private readonly savings: Float64Array;

  /** `messages` is [cell], in units in which a payment is a share of the fair rate. */
  constructor(
    cells: readonly Cell[],
    readonly messages: readonly PriceMessage[],
  ) {
    for (const cell of cells) this.firstPayments[cell.index] = payment(cell, messages[cell.index].prices);
    this.savings = new Float64Array(messages.length);
  }

  /** To first order, in the log of the fair rate. */
  get gain(): number {
    let sum = 0;
    for (let i = 0; i < this.savings.length; i++) sum += this.savings[i];
    return sum;
  }

  /** Call after a cell's variables change. */
  follow(cell: Cell): void {
    this.savings[cell.index] =
      this.firstPayments[cell.index] - payment(cell, this.messages[cell.index].prices);
  }
}
