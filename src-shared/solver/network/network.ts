import { MAX_ANTENNAS } from '../../maths/linalg/matrix';
import { addUserPrice, scaleRatio, type PriceMessage } from '../paper/prices';
import { evaluateLink, sumRates } from '../paper/rates';
import { cellLogFairRate, pooledLogFairRate } from '../paper/utility';
import { copyAllocation, equalAllocation, type Allocation } from '../problem/allocation';
import { Cell } from '../problem/cell';
import { usersByCell, type Problem } from '../problem/problem';
import { FarPrices } from './far-prices';
import { Interference, type Extent } from './interference';
import type { LinkClasses } from './link-classes';

/** These levels say which of a cell's measurements are up to date. At SOME_FRESH, `changed` marks the stale links. */
const NONE_FRESH = 0;
const SOME_FRESH = 1;
const ACTIVE_FRESH = 2;
const ALL_FRESH = 3;

/** The other cells that one cell interferes with on its near links. */
interface Victims {
  cells: Cell[];
  /** [cell] The links to that cell's users, as indices into the interferer's list of near links. */
  links: (number[] | undefined)[];
}

/** The cells that have users, and the interference between them. For speed, a link is measured only when it is stale and needed. */
export class Network {
  readonly cells: readonly Cell[];
  private readonly interference: Interference;
  /** This array and the next four are [cell]. */
  private readonly cellAt: (Cell | undefined)[];
  private readonly freshness: Uint8Array;
  private readonly victims: (Victims | undefined)[];
  /** NaN marks a value that must be computed again. */
  private readonly logFairRates: Float64Array;
  private readonly reachableCounts: Int32Array;
  private readonly reachableCount: number;
  /** [user][carrier] 1 if the interference has changed since it was measured. */
  private readonly changed: Uint8Array;
  /** [user] The user's index within its cell. */
  private readonly indexInCell: Int32Array;
  private readonly message: PriceMessage;
  private farPrices: FarPrices | null = null;
  /** The equal allocation, which supplies the entries of cells without users. */
  private template: Allocation | null = null;

  /** Without `linkClasses`, all links are near. With `idleCellsSend`, cells without users transmit too. */
  constructor(
    readonly problem: Problem,
    readonly alpha: number,
    start: Allocation,
    readonly linkClasses: LinkClasses | null = null,
    idleCellsSend = false,
  ) {
    const { carriers, txAntennas } = problem;
    this.reachableCounts = new Int32Array(txAntennas.length);
    this.cells = usersByCell(problem).flatMap((users, index) => {
      if (users.length === 0 && !idleCellsSend) return [];
      const cell = new Cell(problem, index, users, alpha);
      this.reachableCounts[index] = cell.reachable.filter(Boolean).length;
      return cell;
    });
    this.reachableCount = this.reachableCounts.reduce((sum, count) => sum + count, 0);
    this.cellAt = Array.from(txAntennas, () => undefined);
    for (const cell of this.cells) this.cellAt[cell.index] = cell;
    this.indexInCell = new Int32Array(problem.servingCell.length);
    for (const { users } of this.cells) users.forEach((user, u) => (this.indexInCell[user] = u));
    this.interference = new Interference(problem, linkClasses);
    this.freshness = new Uint8Array(txAntennas.length);
    this.victims = Array.from(txAntennas, () => undefined);
    this.logFairRates = new Float64Array(txAntennas.length);
    this.changed = new Uint8Array(problem.servingCell.length * carriers);
    this.message = { prices: new Float64Array(2 * carriers * MAX_ANTENNAS ** 2), logScale: 0 };
    this.load(start);
  }

  load(allocation: Allocation): void {
    for (const cell of this.cells) cell.load(allocation);
    this.transmitAll('faint');
  }

  allocation(): Allocation {
    const allocation = copyAllocation((this.template ??= equalAllocation(this.problem)));
    for (const cell of this.cells) cell.store(allocation);
    return allocation;
  }

  /** The other cells that have a user on a near link of `cell`. */
  neighbours(cell: Cell): readonly Cell[] {
    return this.victimsOf(cell).cells;
  }

  /** Updates the interference from a cell that has changed and evaluated its variables. */
  transmit(cell: Cell): void {
    const { changed, freshness } = this;
    const { carriers } = cell;
    this.interference.transmit(cell);
    const nearUsers = this.interference.links[cell.index].near.users;
    for (let i = 0; i < nearUsers.length; i++) {
      const user = nearUsers[i];
      for (let m = 0; m < carriers; m++) changed[user * carriers + m] = 1;
      const serving = this.problem.servingCell[user];
      if (freshness[serving] !== NONE_FRESH) freshness[serving] = SOME_FRESH;
    }
    cell.findActiveLinks();
    this.farPrices?.track(cell);
    this.logFairRates[cell.index] = NaN;
  }

  /** Updates the interference from all cells. Links weaker than `extent` keep their old interference, so only 'faint' makes all rates exact. */
  transmitAll(extent: Extent = 'near'): void {
    this.interference.transmitAll(this.cells, extent);
    if (extent !== 'near') this.farPrices = null;
    for (const cell of this.cells) this.farPrices?.track(cell);
    this.freshness.fill(NONE_FRESH);
  }

  /** Makes all rates exact, provided that the near and far links are up to date. */
  refreshFaintLinks(): void {
    if (!this.linkClasses) return;
    this.interference.refreshFaintLinks(this.cells);
    this.freshness.fill(NONE_FRESH);
  }

  /** Brings all of a cell's links up to date, which the cell needs before its own step. */
  measure(cell: Cell): void {
    const level = this.freshness[cell.index];
    if (level === ALL_FRESH) return;
    for (let u = 0; u < cell.users.length; u++) {
      for (let m = 0; m < cell.carriers; m++)
        if (level === NONE_FRESH || this.changed[cell.users[u] * cell.carriers + m])
          this.measureLink(cell, u, m);
    }
    this.afterMeasuring(cell, ALL_FRESH);
    cell.findActiveLinks();
  }

  /** Eq. (14): the price that `from` charges `to`, summed over the users of `from`. The next call reuses the message. */
  priceBetween(from: Cell, to: Cell): PriceMessage {
    const { message } = this;
    const links = this.victimsOf(to).links[from.index];
    const { users, channels, starts } = this.interference.links[to.index].near;
    this.measureActive(from);
    for (let i = 0; i < to.covariances.length; i++) message.prices[i] = 0;
    for (let i = 0; links && i < links.length; i++) {
      const u = this.indexInCell[users[links[i]]];
      addUserPrice(from, u, channels, starts[links[i]], to.tx, 1, message.prices);
    }
    message.logScale = from.logScale;
    return message;
  }

  /** Adds the prices of all users on a cell's near or far links, each times `scales[its cell]`. Call `fairRate` first, to measure them. */
  addPrices(to: Cell, linkClass: 'near' | 'far', scales: Float64Array, prices: Float64Array): void {
    const { cellAt, indexInCell } = this;
    const { servingCell } = this.problem;
    const { users, channels, starts } = this.interference.links[to.index][linkClass];
    for (let i = 0; i < users.length; i++) {
      const from = servingCell[users[i]];
      const cell = cellAt[from];
      if (cell) addUserPrice(cell, indexInCell[users[i]], channels, starts[i], to.tx, scales[from], prices);
    }
  }

  /** Renews the prices that `farPriceOn` gives. Returns, for each cell, the number of cells that charge it on far links. */
  priceFarLinks(): number[] {
    const { cells, interference } = this;
    const fairRate = this.linkClasses ? this.fairRate() : 0;
    if (!(fairRate > 0)) return [];
    const logScale = this.logUtilityPerFairRate(fairRate);
    const scales = Float64Array.from(this.cellAt, (cell) => (cell ? scaleRatio(cell.logScale, logScale) : 0));
    const [messages, senderCounts]: [PriceMessage[], number[]] = [[], []];
    for (const to of cells) {
      const prices = new Float64Array(to.covariances.length);
      this.addPrices(to, 'far', scales, prices);
      messages[to.index] = { prices, logScale };
      senderCounts[to.index] = interference.links[to.index].farCellCount;
    }
    this.farPrices = new FarPrices(cells, messages);
    return senderCounts;
  }

  /** The total price from the users on a cell's far links, if those links have been priced since their last update. */
  farPriceOn(to: Cell): PriceMessage | undefined {
    return this.farPrices?.messages[to.index];
  }

  /** [user] The rates, in nat/s/Hz of the whole band. */
  rates(): Float64Array {
    const rates = new Float64Array(this.problem.servingCell.length);
    for (const cell of this.cells) {
      this.measure(cell);
      cell.users.forEach((user, u) => (rates[user] = cell.rates[u]));
    }
    return rates;
  }

  /** [user][carrier] The rate that the user would get with all of the carrier's airtime. */
  fullRates(): number[][] {
    const rates: number[][] = [];
    for (const cell of this.cells) {
      this.measure(cell);
      const { users, carriers, fullRates } = cell;
      for (const [u, user] of users.entries())
        rates[user] = Array.from(fullRates.subarray(u * carriers, (u + 1) * carriers));
    }
    return rates;
  }

  /** The fair rate of the reachable users. */
  fairRate(): number {
    return Math.exp(this.logFairRate());
  }

  /** Eq. (6), as the log of the fair rate. Only the cells whose rates have changed are evaluated again. */
  logFairRate(): number {
    const { cellAt, freshness, logFairRates } = this;
    for (let index = 0; index < cellAt.length; index++) {
      const cell = cellAt[index];
      if (!cell || (freshness[index] >= ACTIVE_FRESH && !Number.isNaN(logFairRates[index]))) continue;
      this.measureActive(cell);
      logFairRates[index] = cellLogFairRate(cell);
    }
    return pooledLogFairRate(logFairRates, this.reachableCounts, this.alpha) + (this.farPrices?.gain ?? 0);
  }

  /** The log of Σ r u'(r). Dividing a small gain of utility by that sum gives the relative gain of fair rate. */
  logUtilityPerFairRate(fairRate: number): number {
    return Math.log(this.reachableCount) + (1 - this.alpha) * Math.log(fairRate);
  }

  /** Inactive links affect no rate or price, so they are not measured until their cell's own step. */
  private measureActive(cell: Cell): void {
    const level = this.freshness[cell.index];
    if (level >= ACTIVE_FRESH) return;
    if (level === NONE_FRESH) return this.measure(cell);
    const { users, carriers, active } = cell;
    for (let u = 0, link = 0; u < users.length; u++) {
      for (let m = 0; m < carriers; m++, link++)
        if (active[link] && this.changed[users[u] * carriers + m]) this.measureLink(cell, u, m);
    }
    this.afterMeasuring(cell, ACTIVE_FRESH);
  }

  private measureLink(cell: Cell, u: number, carrier: number): void {
    this.interference.measure(cell, u, carrier);
    evaluateLink(cell, u * cell.carriers + carrier, carrier);
    this.changed[cell.users[u] * cell.carriers + carrier] = 0;
  }

  private afterMeasuring(cell: Cell, level: number): void {
    sumRates(cell);
    this.freshness[cell.index] = level;
    this.logFairRates[cell.index] = NaN;
  }

  private victimsOf({ index }: Cell): Victims {
    return (this.victims[index] ??= this.findVictims(index));
  }

  private findVictims(index: number): Victims {
    const { servingCell } = this.problem;
    const links: Victims['links'] = Array.from(this.victims, () => undefined);
    this.interference.links[index].near.users.forEach((user, i) => (links[servingCell[user]] ??= []).push(i));
    return { links, cells: this.cells.filter((cell) => links[cell.index]) };
  }
}
