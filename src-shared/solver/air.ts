import type { Cell } from './cell';
import { whitener } from './linalg/cholesky';
import { addForward, multiply, scratchMatrix } from './linalg/matrix';
import type { NearLinks } from './links';
import { channelAt, linkGain, type Problem } from './problem';

/** Updating by difference errs by ε times the link's gain, which must stay far below the noise. */
const STRONGEST_GAIN_BY_DIFFERENCE = 1e10;

const change = scratchMatrix();

/** The radio medium. It carries what each cell sends to every user, and is the only way by which cells sense each other. */
export class Air {
  /** [user][carrier][rx][rx] from all cells but the serving one. */
  private readonly interference: Float64Array;
  /** The part of that which came over far links, as of the last `foldFarLinks`. */
  private readonly folded: Float64Array | null;
  /** [cell][carrier][tx][tx] S = pQ as last sent. */
  private readonly sent: Float64Array[];
  /** [cell] */
  private readonly audiences: ({ near: Int32Array; far: Int32Array } | undefined)[];
  /** [user] */
  private needsFullSum?: Uint8Array;

  constructor(
    private readonly problem: Problem,
    private readonly near: NearLinks | null,
  ) {
    const { carriers, rxAntennas, txAntennas, servingCell } = problem;
    this.interference = new Float64Array(2 * servingCell.length * carriers * rxAntennas * rxAntennas);
    this.folded = near && this.interference.slice();
    this.sent = Array.from(txAntennas, (tx) => new Float64Array(2 * carriers * tx * tx));
    this.audiences = this.sent.map(() => undefined);
  }

  /** The other cells' users that a cell reaches over near links. */
  hearers(cell: number): Int32Array {
    return this.audienceOf(cell).near;
  }

  farHearers(cell: number): Int32Array {
    return this.audienceOf(cell).far;
  }

  /** Puts the present powers and precoders of one cell on its near links. */
  transmit(cell: Cell): void {
    const { index, carriers, tx, rx, powers, covariances } = cell;
    const { problem, interference } = this;
    const sent = this.sent[index];
    const hearers = this.hearers(index);
    const needsFullSum = (this.needsFullSum ??= this.findStrongLinks());
    const size = 2 * tx * tx;
    for (let m = 0; m < carriers; m++) {
      for (let i = 0; i < size; i++) {
        const value = powers[m] * covariances[m * size + i];
        change[i] = value - sent[m * size + i];
        sent[m * size + i] = value;
      }
      for (let h = 0; h < hearers.length; h++) {
        const user = hearers[h];
        if (needsFullSum[user]) this.sumAfresh(user, m);
        else {
          const at = 2 * (user * carriers + m) * rx * rx;
          addForward(
            problem.channels,
            channelAt(problem, index, user, m),
            change,
            0,
            rx,
            tx,
            1,
            interference,
            at,
          );
        }
      }
    }
  }

  /** The same for all cells at once, summed afresh, which clears the drift of the differences. `far` takes in the far links too. */
  transmitAll(cells: readonly Cell[], far: boolean): void {
    const { interference, folded } = this;
    for (const { index, tx, powers, covariances } of cells) {
      const sent = this.sent[index];
      const size = 2 * tx * tx;
      for (let m = 0; m < powers.length; m++) {
        for (let i = m * size; i < (m + 1) * size; i++) sent[i] = powers[m] * covariances[i];
      }
    }
    if (folded && far) {
      folded.fill(0);
      for (const { index } of cells) this.addSent(index, this.farHearers(index), folded);
    }
    if (folded) interference.set(folded);
    else interference.fill(0);
    for (const { index } of cells) this.addSent(index, this.hearers(index), interference);
  }

  /** Hands a cell what one of its users measures now on one carrier. */
  measure(cell: Cell, u: number, carrier: number): void {
    const { problem } = this;
    const { carriers, tx, rx, whiteners } = cell;
    const user = cell.users[u];
    const link = u * carriers + carrier;
    const square = 2 * rx * rx;
    whitener(this.interference, (user * carriers + carrier) * square, rx, 1, whiteners, link * square);
    const own = channelAt(problem, cell.index, user, carrier);
    multiply(whiteners, link * square, problem.channels, own, rx, rx, tx, cell.channels, 2 * link * rx * tx);
  }

  private isNear(cell: number, user: number): boolean {
    const { servingCell } = this.problem;
    return this.near ? this.near[cell * servingCell.length + user] === 1 : servingCell[user] !== cell;
  }

  private audienceOf(cell: number): { near: Int32Array; far: Int32Array } {
    const known = this.audiences[cell];
    if (known) return known;
    const { servingCell, heard } = this.problem;
    const [near, far]: number[][] = [[], []];
    for (let user = 0, link = cell * servingCell.length; user < servingCell.length; user++, link++)
      if (servingCell[user] !== cell && heard?.[link] !== 0)
        (this.isNear(cell, user) ? near : far).push(user);
    return (this.audiences[cell] = { near: new Int32Array(near), far: new Int32Array(far) });
  }

  private findStrongLinks(): Uint8Array {
    const strong = new Uint8Array(this.problem.servingCell.length);
    for (let cell = 0; cell < this.sent.length; cell++) {
      for (const user of this.hearers(cell))
        if (linkGain(this.problem, cell, user) > STRONGEST_GAIN_BY_DIFFERENCE) strong[user] = 1;
    }
    return strong;
  }

  private addSent(cell: number, users: Int32Array, out: Float64Array): void {
    const { problem } = this;
    const { channels, carriers, rxAntennas: rx } = problem;
    const tx = problem.txAntennas[cell];
    const sent = this.sent[cell];
    for (let h = 0; h < users.length; h++) {
      const first = channelAt(problem, cell, users[h], 0);
      for (let m = 0; m < carriers; m++) {
        const at = 2 * (users[h] * carriers + m) * rx * rx;
        addForward(channels, first + 2 * m * rx * tx, sent, 2 * m * tx * tx, rx, tx, 1, out, at);
      }
    }
  }

  private sumAfresh(user: number, carrier: number): void {
    const { problem, interference, folded } = this;
    const rx = problem.rxAntennas;
    const at = 2 * (user * problem.carriers + carrier) * rx * rx;
    for (let i = at; i < at + 2 * rx * rx; i++) interference[i] = folded ? folded[i] : 0;
    this.sent.forEach((sent, cell) => {
      const tx = problem.txAntennas[cell];
      const channel = channelAt(problem, cell, user, carrier);
      if (this.isNear(cell, user))
        addForward(problem.channels, channel, sent, 2 * carrier * tx * tx, rx, tx, 1, interference, at);
    });
  }
}
