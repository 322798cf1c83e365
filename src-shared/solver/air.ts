import type { Cell } from './cell';
import { whitener } from './linalg/cholesky';
import { addForward, multiply, scratchMatrix } from './linalg/matrix';
import { channelAt, linkGain, type Problem } from './problem';

/** Updating by difference errs by ε times the link's gain, which must stay far below the noise. */
const STRONGEST_GAIN_BY_DIFFERENCE = 1e10;

const change = scratchMatrix();

/** The radio medium. It carries what each cell sends to every user, and is the only way by which cells sense each other. */
export class Air {
  /** [user][carrier][rx][rx] from all cells but the serving one. */
  private readonly interference: Float64Array;
  /** [cell][carrier][tx][tx] S = pQ as last sent. */
  private readonly sent: Float64Array[];
  /** [user] */
  private readonly needsFullSum: boolean[];

  constructor(private readonly problem: Problem) {
    const { carriers, rxAntennas, txAntennas, servingCell } = problem;
    this.interference = new Float64Array(2 * servingCell.length * carriers * rxAntennas * rxAntennas);
    this.sent = Array.from(txAntennas, (tx) => new Float64Array(2 * carriers * tx * tx));
    this.needsFullSum = Array.from(servingCell, (serving, user) =>
      txAntennas.some(
        (_, cell) => cell !== serving && linkGain(problem, cell, user) > STRONGEST_GAIN_BY_DIFFERENCE,
      ),
    );
  }

  /** Puts the present powers and precoders of one cell on the air. */
  transmit(cell: Cell): void {
    const { servingCell } = this.problem;
    const sent = this.sent[cell.index];
    const size = 2 * cell.tx * cell.tx;
    for (let m = 0; m < cell.carriers; m++) {
      for (let i = 0; i < size; i++) {
        const value = cell.powers[m] * cell.covariances[m * size + i];
        change[i] = value - sent[m * size + i];
        sent[m * size + i] = value;
      }
      for (let user = 0; user < servingCell.length; user++) {
        if (servingCell[user] === cell.index) continue;
        if (this.needsFullSum[user]) this.sumInterference(user, m);
        else this.addInterference(cell.index, user, m, change, 0);
      }
    }
  }

  /** The same for all cells at once, summed afresh, which also clears the drift of the differences. */
  transmitAll(cells: readonly Cell[]): void {
    for (const { index, tx, powers, covariances } of cells) {
      const sent = this.sent[index];
      const size = 2 * tx * tx;
      for (let m = 0; m < powers.length; m++) {
        for (let i = m * size; i < (m + 1) * size; i++) sent[i] = powers[m] * covariances[i];
      }
    }
    for (let user = 0; user < this.problem.servingCell.length; user++) {
      for (let m = 0; m < this.problem.carriers; m++) this.sumInterference(user, m);
    }
  }

  /** Hands a cell what its users measure now. */
  measure(cell: Cell): void {
    const { users, carriers, tx, rx } = cell;
    const square = 2 * rx * rx;
    for (let u = 0, link = 0; u < users.length; u++) {
      for (let m = 0; m < carriers; m++, link++) {
        whitener(this.interference, (users[u] * carriers + m) * square, rx, 1, cell.whiteners, link * square);
        const own = channelAt(this.problem, cell.index, users[u], m);
        multiply(
          cell.whiteners,
          link * square,
          this.problem.channels,
          own,
          rx,
          rx,
          tx,
          cell.channels,
          2 * link * rx * tx,
        );
      }
    }
    cell.evaluate();
  }

  private sumInterference(user: number, carrier: number): void {
    const { carriers, rxAntennas, txAntennas, servingCell } = this.problem;
    const square = 2 * rxAntennas * rxAntennas;
    const at = (user * carriers + carrier) * square;
    for (let i = 0; i < square; i++) this.interference[at + i] = 0;
    for (let cell = 0; cell < txAntennas.length; cell++) {
      const sentAt = 2 * carrier * txAntennas[cell] * txAntennas[cell];
      if (cell !== servingCell[user]) this.addInterference(cell, user, carrier, this.sent[cell], sentAt);
    }
  }

  private addInterference(
    cell: number,
    user: number,
    carrier: number,
    covariance: Float64Array,
    at: number,
  ): void {
    const { problem } = this;
    const rx = problem.rxAntennas;
    const target = 2 * (user * problem.carriers + carrier) * rx * rx;
    addForward(
      problem.channels,
      channelAt(problem, cell, user, carrier),
      covariance,
      at,
      rx,
      problem.txAntennas[cell],
      1,
      this.interference,
      target,
    );
  }
}
