import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import type { Allocation } from '@shared/solver/problem/allocation';
import type { Problem } from '@shared/solver/problem/problem';

/** Equation (3) as it is written, on ml-matrix. It shares no code with the solver. */

/** A complex matrix as the real one [[Re, -Im], [Im, Re]]. */
export function embed(data: ArrayLike<number>, at: number, rows: number, cols: number) {
  const real = Matrix.zeros(2 * rows, 2 * cols);
  for (let r = 0; r < rows; r++) {
    for (let c = 0; c < cols; c++) {
      const [re, im] = [data[at + 2 * (r * cols + c)], data[at + 2 * (r * cols + c) + 1]];
      real
        .set(r, c, re)
        .set(r + rows, c + cols, re)
        .set(r, c + cols, -im)
        .set(r + rows, c, im);
    }
  }
  return real;
}

/** The log determinant of the complex matrix. The determinant of its embedding is the square of the complex one. */
function logDet(embedded: Matrix) {
  const symmetric = Matrix.add(embedded, embedded.transpose()).div(2);
  return new CholeskyDecomposition(symmetric).lowerTriangularMatrix
    .diag()
    .reduce((sum, pivot) => sum + Math.log(pivot), 0);
}

/** The SINRs of the strongest eigenmodes of X⁻¹Z. The embedding has each eigenvalue twice. */
function strongestModes(x: Matrix, z: Matrix, count: number) {
  const { realEigenvalues } = new EigenvalueDecomposition(inverse(x).mmul(z));
  return realEigenvalues.toSorted((a, b) => b - a).filter((_, i) => i % 2 === 0 && i < 2 * count);
}

export function channelOf(problem: Problem, cell: number, user: number, carrier: number) {
  const [rx, tx] = [problem.rxAntennas, problem.txAntennas[cell]];
  const subbands = problem.subbandWidths.length;
  const start =
    problem.linkStart?.[cell * problem.servingCell.length + user] ??
    problem.channelStart[cell] + (2 * user * problem.carriers * rx * tx) / subbands;
  return embed(problem.channels, start + 2 * Math.floor(carrier / subbands) * rx * tx, rx, tx);
}

export function referenceRates(
  problem: Problem,
  { powers, covariances, covarianceStart, shares }: Allocation,
) {
  const { carriers, subbandWidths, rxAntennas, txAntennas } = problem;
  return Array.from(problem.servingCell, (serving, user) => {
    const {
      rateModel: { distortion, inverseGap },
      layers,
    } = problem.limits[serving];
    let rate = 0;
    for (let m = 0; m < carriers; m++) {
      const width = subbandWidths[m % subbandWidths.length];
      const received = Array.from(txAntennas, (tx, cell) => {
        const h = channelOf(problem, cell, user, m);
        return h
          .mmul(embed(covariances, covarianceStart[cell] + 2 * m * tx * tx, tx, tx))
          .mmul(h.transpose())
          .mul(powers[cell * carriers + m]);
      });
      const x = received.reduce(
        (sum, each, cell) => (cell === serving ? sum : sum.add(each)),
        Matrix.eye(2 * rxAntennas).mul(width),
      );
      const withSignal = (scale: number) =>
        layers
          ? strongestModes(x, received[serving], layers).reduce(
              (sum, sinr) => sum + Math.log1p(scale * sinr),
              0,
            )
          : logDet(Matrix.mul(received[serving], scale).add(x));
      rate +=
        (shares[user * carriers + m] *
          width *
          subbandWidths.length *
          (withSignal(distortion + inverseGap) - withSignal(distortion))) /
        carriers;
    }
    return rate;
  });
}

export function utility(rates: number[], alpha: number) {
  return rates.reduce(
    (sum, rate) => sum + (alpha === 1 ? Math.log(rate) : rate ** (1 - alpha) / (1 - alpha)),
    0,
  );
}
