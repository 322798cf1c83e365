/** The sharpness with which users prefer their cheapest carrier rises to this. */
const FINAL_SHARPNESS = 400;
const STEPS = 120;

/**
 * The least share of its airtime in which a cell meets all demands, when it may put each user on any carriers.
 * `fullRates` is [user][carrier]: what the user gets with all of that carrier.
 *
 * This is a linear programme, solved through its dual: for carrier prices λ that add up to 1, every user buys where it is
 * cheapest, and the total bill is a lower bound that the best prices reach. Prices rise on the carriers that are in demand.
 */
export function airtimeNeeded(demands: readonly number[], fullRates: readonly (readonly number[])[]): number {
  const needs = fullRates.flatMap((rates, user) =>
    demands[user] > 0 ? [rates.map((rate) => demands[user] / rate)] : [],
  );
  if (needs.length === 0) return 0;
  if (needs.some((airtimes) => Math.min(...airtimes) === Infinity)) return Infinity;
  const carriers = needs[0].length;
  const airtimes = new Float64Array(needs.flat());
  const prices = new Float64Array(carriers).fill(1 / carriers);
  const [used, weights] = [new Float64Array(carriers), new Float64Array(carriers)];
  let best = 0;
  for (let step = 1; step <= (carriers > 1 ? STEPS : 1); step++) {
    const sharpness = FINAL_SHARPNESS ** (step / STEPS);
    const bill = buy(airtimes, prices, sharpness, used, weights);
    best = Math.max(best, bill);
    let sum = 0;
    for (let m = 0; m < carriers; m++)
      sum += prices[m] = Math.max(
        1e-200,
        prices[m] * Math.exp(Math.log(used[m] / bill + 1e-9) / (1 + sharpness)),
      );
    for (let m = 0; m < carriers; m++) prices[m] /= sum;
  }
  return best;
}

/** Sets `used` to each carrier's airtime when users lean toward their cheapest, and returns the bill for the cheapest alone. */
function buy(
  airtimes: Float64Array,
  prices: Float64Array,
  sharpness: number,
  used: Float64Array,
  weights: Float64Array,
): number {
  const carriers = prices.length;
  let bill = 0;
  for (let m = 0; m < carriers; m++) used[m] = 0;
  for (let at = 0; at < airtimes.length; at += carriers) {
    let least = Infinity;
    for (let m = 0; m < carriers; m++) least = Math.min(least, airtimes[at + m] * prices[m]);
    let total = 0;
    for (let m = 0; m < carriers; m++) {
      const ratio = least / (airtimes[at + m] * prices[m]);
      total += weights[m] = ratio === 1 ? 1 : Math.exp(sharpness * Math.log(ratio));
    }
    for (let m = 0; m < carriers; m++) if (weights[m] > 0) used[m] += (airtimes[at + m] * weights[m]) / total;
    bill += least;
  }
  return bill;
}
