/** Loads are capped, because a user with a rate of zero needs infinite airtime and would dominate every mean. */
export const MAX_LOAD = 10;

/** Users choose carriers by a soft minimum of the cost, whose exponent rises to `sharpness` over the steps. */
interface Annealing {
  steps: number;
  sharpness: number;
  /** The over-relaxation of each step of the prices, which must be under 2. */
  stride: number;
}

const THOROUGH: Annealing = { steps: 120, sharpness: 400, stride: 1 };
/** With hundreds of users, this comes within about 0.1% of the thorough result. */
export const QUICK: Annealing = { steps: 24, sharpness: 200, stride: 1.6 };
/** A carrier whose weight in the soft minimum has a lower logarithm than this is left out. */
const MIN_LOG_WEIGHT = -28;

/**
 * The minimum share of its airtime in which a cell meets all demands, if it may put each user on any carriers. `fullRates`
 * is [user][carrier]: the user's rate with the whole of that carrier. Each sub-band counts as a carrier here.
 */
export function airtimeNeeded(demands: readonly number[], fullRates: readonly (readonly number[])[]): number {
  const needs = fullRates.flatMap((rates, user) =>
    demands[user] > 0 ? [rates.map((rate) => demands[user] / rate)] : [],
  );
  if (needs.length === 0) return 0;
  if (needs.some((airtimes) => Math.min(...airtimes) === Infinity)) return Infinity;
  return minAirtime(new Float64Array(needs.flat()), needs[0].length);
}

/**
 * The same, from `airtimes`, which is [user][carrier]: the share of that carrier alone that meets the user's demand.
 *
 * This linear programme is solved through its dual. For carrier prices λ that sum to 1, each user takes its cheapest carrier. The
 * total cost is a lower bound, which the optimal prices reach. Each step raises the prices of the busiest carriers.
 */
export function minAirtime(airtimes: Float64Array, carriers: number, annealing = THOROUGH): number {
  const { steps, stride } = annealing;
  const logAirtimes = new Float64Array(airtimes.length);
  for (let i = 0; i < airtimes.length; i++) logAirtimes[i] = Math.log(airtimes[i]);
  const prices = new Float64Array(carriers).fill(1 / carriers);
  const [logPrices, used, weights] = [0, 1, 2].map(() => new Float64Array(carriers));
  let best = 0;
  for (let step = 1; step <= (carriers > 1 ? steps : 1); step++) {
    const sharpness = annealing.sharpness ** (step / steps);
    for (let m = 0; m < carriers; m++) logPrices[m] = Math.log(prices[m]);
    const cost = assignUsers(airtimes, logAirtimes, prices, logPrices, sharpness, used, weights);
    best = Math.max(best, cost);
    let sum = 0;
    for (let m = 0; m < carriers; m++) {
      const factor = Math.exp((stride * Math.log(used[m] / cost + 1e-9)) / (1 + sharpness));
      sum += prices[m] = Math.max(1e-200, prices[m] * factor);
    }
    for (let m = 0; m < carriers; m++) prices[m] /= sum;
  }
  return best;
}

/** Sets `used` to each carrier's airtime under the soft minimum, and returns the total cost under the exact minimum. */
function assignUsers(
  airtimes: Float64Array,
  logAirtimes: Float64Array,
  prices: Float64Array,
  logPrices: Float64Array,
  sharpness: number,
  used: Float64Array,
  weights: Float64Array,
): number {
  const carriers = prices.length;
  let cost = 0;
  for (let m = 0; m < carriers; m++) used[m] = 0;
  for (let at = 0; at < airtimes.length; at += carriers) {
    let cheapest = 0;
    let minLogCost = Infinity;
    for (let m = 0; m < carriers; m++) {
      const logCost = (weights[m] = logAirtimes[at + m] + logPrices[m]);
      if (logCost >= minLogCost) continue;
      minLogCost = logCost;
      cheapest = m;
    }
    let total = 0;
    for (let m = 0; m < carriers; m++) {
      const logWeight = sharpness * (minLogCost - weights[m]);
      total += weights[m] = m === cheapest ? 1 : logWeight > MIN_LOG_WEIGHT ? Math.exp(logWeight) : 0;
    }
    const scale = 1 / total;
    for (let m = 0; m < carriers; m++) if (weights[m] > 0) used[m] += airtimes[at + m] * weights[m] * scale;
    cost += airtimes[at + cheapest] * prices[cheapest];
  }
  return cost;
}
