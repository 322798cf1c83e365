import { MAX_ANTENNAS } from '../../maths/linalg/matrix';
import { Air, type Extent } from './interference';
import { copyAllocation, equalAllocation, type Allocation } from '../problem/allocation';
import { Cell } from '../problem/cell';
import { pooledLogFairRate } from '../paper/utility';
import { FarPrices } from './far-prices';
import type { LinkClasses } from './link-classes';
import { scaleRatio, type PriceMessage } from '../paper/prices';
import { linkGain, usersByCell, type Problem } from '../problem/problem';

/** An own channel 1000 dB under the noise counts as none. */
const MIN_GAIN = 1e-100;

/** How much of a cell's knowledge belongs to what is on the air now. */
const NOTHING = 0;
const SOME_LINKS = 1;
const ACTIVE_LINKS = 2;
const ALL_LINKS = 3;

/** Those that one cell reaches over near links. */
interface Audience {
  cells: Cell[];
  /** [cell] the links to its users, by their places in the `Reach`. */
  links: (number[] | undefined)[];
}

/** The cells that have users, and the air between them. Measurements are taken only when they are asked for. */
export class Network {
  readonly cells: readonly Cell[];
  private readonly air: Air;
  /** The next few are [cell]. */
  private readonly cellAt: (Cell | undefined)[];
  private readonly knowledge: Uint8Array;
  private readonly audiences: (Audience | undefined)[];
  /** NaN where it is to be summed again. */
  private readonly logFairRates: Float64Array;
  private readonly reachableCounts: Int32Array;
  private readonly reachableCount: number;
  /** [user][carrier] 1 where the interference has changed since it was measured. */
  private readonly changed: Uint8Array;
  /** [user] its number within its cell. */
  private readonly placeInCell: Int32Array;
  private readonly message: PriceMessage;
  private farPrices: FarPrices | null = null;
  /** Holds what cells without users send. */
  private blank: Allocation | null = null;

  /** With `idleCellsSend`, cells without users are on the air too. Without `near`, all links are near. */
  constructor(
    readonly problem: Problem,
    readonly alpha: number,
    start: Allocation,
    idleCellsSend = false,
    readonly near: LinkClasses | null = null,
  ) {
    const { carriers, rxAntennas: rx, rateModel, txAntennas } = problem;
    this.reachableCounts = new Int32Array(txAntennas.length);
    this.cells = usersByCell(problem).flatMap((users, index) => {
      if (users.length === 0 && !idleCellsSend) return [];
      // `map` gives another kind of array once it is compiled, which would have every step compiled again.
      const reachable = Array.from(users, (user) => linkGain(problem, index, user) > MIN_GAIN);
      this.reachableCounts[index] = reachable.filter(Boolean).length;
      const [tx, minPower] = [txAntennas[index], problem.minPower[index]];
      return new Cell({ index, users, reachable, carriers, tx, rx, minPower, rateModel, alpha });
    });
    this.reachableCount = this.reachableCounts.reduce((sum, count) => sum + count, 0);
    this.cellAt = Array.from(txAntennas, () => undefined);
    for (const cell of this.cells) this.cellAt[cell.index] = cell;
    this.placeInCell = new Int32Array(problem.servingCell.length);
    for (const { users } of this.cells) users.forEach((user, u) => (this.placeInCell[user] = u));
    this.air = new Air(problem, near);
    this.knowledge = new Uint8Array(txAntennas.length);
    this.audiences = Array.from(txAntennas, () => undefined);
    this.logFairRates = new Float64Array(txAntennas.length);
    this.changed = new Uint8Array(problem.servingCell.length * carriers);
    const prices = new Float64Array(2 * carriers * MAX_ANTENNAS ** 2);
    this.message = { from: 0, to: 0, logScale: 0, prices };
    this.load(start);
  }

  load(allocation: Allocation): void {
    for (const cell of this.cells) cell.load(allocation);
    this.transmitOnAllLinks();
  }

  allocation(): Allocation {
    const allocation = copyAllocation((this.blank ??= equalAllocation(this.problem)));
    for (const cell of this.cells) cell.store(allocation);
    return allocation;
  }

  /** The other cells that have a user on a near link of `cell`. */
  neighbours(cell: Cell): readonly Cell[] {
    return this.audienceOf(cell).cells;
  }

  /** Call after a cell has changed its variables and evaluated them. */
  transmit(cell: Cell): void {
    const { changed, knowledge } = this;
    const { carriers } = cell;
    this.air.transmit(cell);
    const hearers = this.air.reaches[cell.index].near.users;
    for (let h = 0; h < hearers.length; h++) {
      const user = hearers[h];
      for (let m = 0; m < carriers; m++) changed[user * carriers + m] = 1;
      const serving = this.problem.servingCell[user];
      if (knowledge[serving] !== NOTHING) knowledge[serving] = SOME_LINKS;
    }
    cell.findActiveLinks();
    this.farPrices?.follow(cell);
    this.logFairRates[cell.index] = NaN;
  }

  /** Call after any cells' variables have changed. Links beyond `extent` keep what they carried. */
  transmitAll(extent: Extent = 'near'): void {
    this.air.transmitAll(this.cells, extent);
    if (extent !== 'near') this.farPrices = null;
    for (const cell of this.cells) this.farPrices?.follow(cell);
    this.knowledge.fill(NOTHING);
  }

  /** After this all rates are exact. */
  transmitOnAllLinks(): void {
    this.transmitAll('faint');
  }

  /** The same, where all other links are up to date. */
  transmitOnFaintLinks(): void {
    if (!this.near) return;
    this.air.refreshFaintLinks(this.cells);
    this.knowledge.fill(NOTHING);
  }

  /** Brings all of a cell's links up to date, as its own step needs. */
  measure(cell: Cell): void {
    const known = this.knowledge[cell.index];
    if (known === ALL_LINKS) return;
    for (let u = 0; u < cell.users.length; u++) {
      for (let m = 0; m < cell.carriers; m++)
        if (known === NOTHING || this.changed[cell.users[u] * cell.carriers + m])
          this.measureLink(cell, u, m);
    }
    this.afterMeasuring(cell, ALL_LINKS);
    cell.findActiveLinks();
  }

  /** The price that `from` sets on `to`, from its own users' measurements of that cell. The next call reuses the message. */
  priceBetween(from: Cell, to: Cell): PriceMessage {
    const { message } = this;
    const links = this.audienceOf(to).links[from.index];
    const { users, channels, starts } = this.air.reaches[to.index].near;
    this.measureActive(from);
    for (let i = 0; i < to.covariances.length; i++) message.prices[i] = 0;
    for (let i = 0; links && i < links.length; i++)
      from.addPrice(this.placeInCell[users[links[i]]], channels, starts[links[i]], to.tx, 1, message.prices);
    message.from = from.index;
    message.to = to.index;
    message.logScale = from.logScale;
    return message;
  }

  /** Adds what all users on a cell's near or far links charge it, each times its own cell's scale. Call after `fairRate`. */
  addPrices(to: Cell, which: 'near' | 'far', scales: Float64Array, prices: Float64Array): void {
    const { cellAt, placeInCell } = this;
    const { servingCell } = this.problem;
    const { users, channels, starts } = this.air.reaches[to.index][which];
    for (let h = 0; h < users.length; h++) {
      const from = servingCell[users[h]];
      cellAt[from]?.addPrice(placeInCell[users[h]], channels, starts[h], to.tx, scales[from], prices);
    }
  }

  /** Prices the far links as they are now, for `quoteFar`. Returns [cell] the number of cells that charge it. */
  priceFarLinks(): number[] {
    const { cells, air } = this;
    const fairRate = this.near ? this.fairRate() : 0;
    if (!(fairRate > 0)) return [];
    const logScale = this.logUtilityPerFairRate(fairRate);
    const scales = Float64Array.from(this.cellAt, (cell) => (cell ? scaleRatio(cell.logScale, logScale) : 0));
    const [messages, senders]: [PriceMessage[], number[]] = [[], []];
    for (const to of cells) {
      const prices = new Float64Array(to.covariances.length);
      this.addPrices(to, 'far', scales, prices);
      messages[to.index] = { from: -1, to: to.index, prices, logScale };
      senders[to.index] = air.reaches[to.index].farCellCount;
    }
    this.farPrices = new FarPrices(cells, messages);
    return senders;
  }

  /** The sum of what the users on far links charge, if they have been asked since those links were summed. */
  quoteFar(to: Cell): PriceMessage | undefined {
    return this.farPrices?.messages[to.index];
  }

  /** [user] */
  rates(): Float64Array {
    const rates = new Float64Array(this.problem.servingCell.length);
    for (const cell of this.cells) {
      this.measure(cell);
      cell.users.forEach((user, u) => (rates[user] = cell.rates[u]));
    }
    return rates;
  }

  /** [user][carrier] what each would get with all of that carrier. */
  fullRates(): number[][] {
    const rates: number[][] = [];
    for (const cell of this.cells) {
      this.measure(cell);
      cell.users.forEach(
        (user, u) =>
          (rates[user] = Array.from(cell.fullRates.subarray(u * cell.carriers, (u + 1) * cell.carriers))),
      );
    }
    return rates;
  }

  /** Over the users that can be reached at all. */
  fairRate(): number {
    return Math.exp(this.logFairRate());
  }

  /** Only the cells whose rates have changed are summed again. */
  logFairRate(): number {
    const { cellAt, knowledge, logFairRates } = this;
    for (let index = 0; index < cellAt.length; index++) {
      const cell = cellAt[index];
      if (!cell || (knowledge[index] >= ACTIVE_LINKS && !Number.isNaN(logFairRates[index]))) continue;
      this.measureActive(cell);
      logFairRates[index] = cell.logFairRate();
    }
    return pooledLogFairRate(logFairRates, this.reachableCounts, this.alpha) + (this.farPrices?.gain ?? 0);
  }

  /** The log of Σ r u'(r). Dividing a small gain of utility by that sum gives the relative gain of fair rate. */
  logUtilityPerFairRate(fairRate: number): number {
    return Math.log(this.reachableCount) + (1 - this.alpha) * Math.log(fairRate);
  }

  /** Links without airtime bear on no rate or price, and wait for their cell's own step. */
  private measureActive(cell: Cell): void {
    const known = this.knowledge[cell.index];
    if (known >= ACTIVE_LINKS) return;
    if (known === NOTHING) return this.measure(cell);
    const { users, carriers, active } = cell;
    for (let u = 0, link = 0; u < users.length; u++) {
      for (let m = 0; m < carriers; m++, link++)
        if (active[link] && this.changed[users[u] * carriers + m]) this.measureLink(cell, u, m);
    }
    this.afterMeasuring(cell, ACTIVE_LINKS);
  }

  private measureLink(cell: Cell, u: number, carrier: number): void {
    this.air.measure(cell, u, carrier);
    cell.evaluateLink(u * cell.carriers + carrier, carrier);
    this.changed[cell.users[u] * cell.carriers + carrier] = 0;
  }

  private afterMeasuring(cell: Cell, known: number): void {
    cell.sumRates();
    this.knowledge[cell.index] = known;
    this.logFairRates[cell.index] = NaN;
  }

  private audienceOf({ index }: Cell): Audience {
    return (this.audiences[index] ??= this.findAudience(index));
  }

  private findAudience(index: number): Audience {
    const { servingCell } = this.problem;
    const links: Audience['links'] = Array.from(this.audiences, () => undefined);
    this.air.reaches[index].near.users.forEach((user, h) => (links[servingCell[user]] ??= []).push(h));
    return { links, cells: this.cells.filter((cell) => links[cell.index]) };
  }
}
