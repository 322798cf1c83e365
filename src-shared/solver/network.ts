import { Air } from './air';
import { equalAllocation, type Allocation } from './allocation';
import { Cell } from './cell';
import { fairRate } from './fairness';
import { addBackward, MAX_ANTENNAS } from './linalg/matrix';
import type { PriceMessage } from './prices';
import { channelAt, linkGain, usersByCell, type Problem } from './problem';

/** An own channel 1000 dB under the noise counts as none. */
const LEAST_GAIN = 1e-100;

/** The cells that have users, and the air between them. Measurements are taken only when they are asked for. */
export class Network {
  readonly cells: readonly Cell[];
  private readonly air: Air;
  /** [cell] whether its measurements, and its sensitivities, belong to what is on the air now. */
  private readonly measured: Uint8Array;
  private readonly sensed: Uint8Array;
  private readonly sensitivities: Float64Array[] = [];
  private readonly reachableRates: Float64Array;
  private readonly message: PriceMessage;

  /** With `idleCellsSend`, cells without users are on the air too. */
  constructor(
    readonly problem: Problem,
    readonly alpha: number,
    start: Allocation,
    idleCellsSend = false,
  ) {
    const { carriers, rxAntennas: rx, rateModel } = problem;
    this.cells = usersByCell(problem).flatMap((users, index) => {
      if (users.length === 0 && !idleCellsSend) return [];
      const reachable = users.map((user) => linkGain(problem, index, user) > LEAST_GAIN);
      const [tx, minPower] = [problem.txAntennas[index], problem.minPower[index]];
      return new Cell({ index, users, reachable, carriers, tx, rx, minPower, rateModel, alpha });
    });
    for (const cell of this.cells) this.sensitivities[cell.index] = new Float64Array(cell.signals.length);
    this.air = new Air(problem);
    this.measured = new Uint8Array(problem.txAntennas.length);
    this.sensed = new Uint8Array(problem.txAntennas.length);
    this.reachableRates = new Float64Array(
      this.cells.flatMap((cell) => cell.reachable.filter(Boolean)).length,
    );
    this.message = {
      from: 0,
      to: 0,
      logScale: 0,
      prices: new Float64Array(2 * carriers * MAX_ANTENNAS ** 2),
    };
    this.load(start);
  }

  load(allocation: Allocation): void {
    for (const cell of this.cells) cell.load(allocation);
    this.transmitAll();
  }

  allocation(): Allocation {
    const allocation = equalAllocation(this.problem);
    for (const cell of this.cells) cell.store(allocation);
    return allocation;
  }

  /** Call after a cell's variables change. */
  transmit(cell: Cell): void {
    this.air.transmit(cell);
    this.forgetMeasurements();
  }

  transmitAll(): void {
    this.air.transmitAll(this.cells);
    this.forgetMeasurements();
  }

  measure(cell: Cell): void {
    if (this.measured[cell.index]) return;
    this.air.measure(cell);
    this.measured[cell.index] = 1;
  }

  /** The price that `from` sets on `to`, from its own users' measurements of that cell. The next call reuses the message. */
  quote(from: Cell, to: Cell): PriceMessage {
    const { problem, message } = this;
    const { users, carriers, rx } = from;
    const sensitivities = this.sensitivities[from.index];
    if (!this.sensed[from.index]) {
      this.measure(from);
      from.sensitivities(sensitivities);
      this.sensed[from.index] = 1;
    }
    for (let i = 0; i < to.covariances.length; i++) message.prices[i] = 0;
    for (let u = 0, link = 0; u < users.length; u++) {
      for (let m = 0; m < carriers; m++, link++) {
        if (from.shares[link] === 0) continue;
        const channel = channelAt(problem, to.index, users[u], m);
        addBackward(
          problem.channels,
          channel,
          sensitivities,
          2 * link * rx * rx,
          rx,
          to.tx,
          1,
          message.prices,
          2 * m * to.tx * to.tx,
        );
      }
    }
    message.from = from.index;
    message.to = to.index;
    message.logScale = from.logScale;
    return message;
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
    let count = 0;
    for (const cell of this.cells) {
      this.measure(cell);
      for (let u = 0; u < cell.rates.length; u++)
        if (cell.reachable[u]) this.reachableRates[count++] = cell.rates[u];
    }
    return fairRate(this.reachableRates, this.alpha);
  }

  /** The log of Σ r u'(r). Dividing a small gain of utility by that sum gives the relative gain of fair rate. */
  logUtilityPerFairRate(fairRate: number): number {
    return Math.log(this.reachableRates.length) + (1 - this.alpha) * Math.log(fairRate);
  }

  private forgetMeasurements(): void {
    this.measured.fill(0);
    this.sensed.fill(0);
  }
}
