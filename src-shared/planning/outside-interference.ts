import { whitener } from '../solver/linalg/cholesky';
import { addForward, copyEntries, multiply, scratchMatrix, setIdentity } from '../solver/linalg/matrix';
import { channelAt, type Problem } from '../solver/problem';

const identity = scratchMatrix();
const received = scratchMatrix();
const filter = scratchMatrix();
const product = scratchMatrix();

/**
 * Cells that cannot be coordinated are coloured noise to ours. Multiplying each user's channels by L⁻¹, where L Lᴴ is noise plus
 * their interference, leaves the solver a problem with white noise and the same rates.
 *
 * `outside` holds the external cells' channels to the same users, and `shares` their power on each carrier, sent unprecoded.
 * The channels of `problem` are changed in place.
 */
export function whitenAgainst(outside: Problem, shares: readonly number[][], problem: Problem): Problem {
  if (shares.length === 0) return problem;
  const { carriers, rxAntennas: rx, servingCell, channels } = problem;
  for (let user = 0; user < servingCell.length; user++) {
    for (let m = 0; m < carriers; m++) {
      setIdentity(received, 0, rx, 0);
      outside.txAntennas.forEach((tx, cell) => {
        setIdentity(identity, 0, tx, 1 / tx);
        addForward(
          outside.channels,
          channelAt(outside, cell, user, m),
          identity,
          0,
          rx,
          tx,
          shares[cell][m],
          received,
          0,
        );
      });
      whitener(received, 0, rx, 1, filter, 0);
      problem.txAntennas.forEach((tx, cell) => {
        const at = channelAt(problem, cell, user, m);
        multiply(filter, 0, channels, at, rx, rx, tx, product, 0);
        copyEntries(product, 0, channels, at, 2 * rx * tx);
      });
    }
  }
  return problem;
}
