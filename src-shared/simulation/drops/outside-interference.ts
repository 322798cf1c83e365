import { whitener } from '../../maths/linalg/cholesky';
import { addForward, copyEntries, multiply, scratchMatrix, setIdentity } from '../../maths/linalg/matrix';
import { channelAt, type Problem } from '../../solver/problem/problem';

const identity = scratchMatrix();
const received = scratchMatrix();
const product = scratchMatrix();

/** Takes one link's channels against thermal noise to channels against that and the external cells, in place. */
export type Whitening = (problem: Problem, cell: number, user: number) => void;

/** [user][carrier][rx][rx] */
function filtersAgainst(outside: Problem, shares: readonly number[][]): Float64Array {
  const { carriers, rxAntennas: rx, servingCell, channels } = outside;
  const filters = new Float64Array(2 * servingCell.length * carriers * rx * rx);
  for (let user = 0; user < servingCell.length; user++) {
    for (let m = 0; m < carriers; m++) {
      setIdentity(received, 0, rx, 0);
      outside.txAntennas.forEach((tx, cell) => {
        setIdentity(identity, 0, tx, 1 / tx);
        addForward(
          channels,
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
      whitener(received, 0, rx, 1, filters, 2 * (user * carriers + m) * rx * rx);
    }
  }
  return filters;
}

/**
 * Cells that cannot be coordinated are coloured noise to ours. Multiplying each user's channels by L⁻¹, where L Lᴴ is noise plus
 * their interference, leaves the solver a problem with white noise and the same rates.
 *
 * `outside` holds the external cells' channels to the same users, and `shares` their power on each carrier, sent unprecoded.
 */
export function whiteningAgainst(outside: Problem, shares: readonly number[][]): Whitening | null {
  if (shares.length === 0) return null;
  const filters = filtersAgainst(outside, shares);
  return (problem, cell, user) => {
    const { carriers, rxAntennas: rx, channels } = problem;
    const tx = problem.txAntennas[cell];
    for (let m = 0; m < carriers; m++) {
      const at = channelAt(problem, cell, user, m);
      multiply(filters, 2 * (user * carriers + m) * rx * rx, channels, at, rx, rx, tx, product, 0);
      copyEntries(product, 0, channels, at, 2 * rx * tx);
    }
  };
}
