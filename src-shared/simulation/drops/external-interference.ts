import { whitener } from '../../maths/linalg/cholesky';
import { addForward, copyEntries, multiply, scratchMatrix, setIdentity } from '../../maths/linalg/matrix';
import { channelAt, type Problem } from '../../solver/problem/problem';

const identity = scratchMatrix();
const received = scratchMatrix();
const product = scratchMatrix();

/** Whitens one link's channels in place, so that they are relative to thermal noise plus external interference. */
export type Whitening = (problem: Problem, cell: number, user: number) => void;

/** [user][carrier][rx][rx] the whitening filters L⁻¹. */
function filtersAgainst(external: Problem, shares: readonly number[][]): Float64Array {
  const { carriers, rxAntennas: rx, servingCell, channels } = external;
  const filters = new Float64Array(2 * servingCell.length * carriers * rx * rx);
  for (let user = 0; user < servingCell.length; user++) {
    for (let m = 0; m < carriers; m++) {
      setIdentity(received, 0, rx, 0);
      external.txAntennas.forEach((tx, cell) => {
        setIdentity(identity, 0, tx, 1 / tx);
        const at = channelAt(external, cell, user, m);
        addForward(channels, at, identity, 0, rx, tx, shares[cell][m], received, 0);
      });
      whitener(received, 0, rx, 1, filters, 2 * (user * carriers + m) * rx * rx);
    }
  }
  return filters;
}

/**
 * External cells cannot be coordinated, so their signals are coloured noise to our cells. Multiplying each user's channels by L⁻¹,
 * where L Lᴴ is the covariance of noise plus external interference, gives the solver white noise and the same rates.
 * `external` holds the external cells' channels to the same users, and `shares` their power per carrier, sent without precoding.
 */
export function whiteningAgainst(external: Problem, shares: readonly number[][]): Whitening | null {
  if (shares.length === 0) return null;
  const filters = filtersAgainst(external, shares);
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
