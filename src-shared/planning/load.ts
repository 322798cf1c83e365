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
  let prices = needs[0].map(() => 1 / carriers);
  let best = 0;
  for (let step = 1; step <= (carriers > 1 ? STEPS : 1); step++) {
    const sharpness = FINAL_SHARPNESS ** (step / STEPS);
    const used = prices.map(() => 0);
    let bill = 0;
    for (const airtimes of needs) {
      const costs = airtimes.map((airtime, m) => airtime * prices[m]);
      const least = Math.min(...costs);
      const weights = costs.map((cost) => (least / cost) ** sharpness);
      const total = weights.reduce((sum, weight) => sum + weight);
      weights.forEach((weight, m) => (used[m] += weight > 0 ? (airtimes[m] * weight) / total : 0));
      bill += least;
    }
    best = Math.max(best, bill);
    const raised = prices.map((price, m) =>
      Math.max(1e-200, price * (used[m] / bill + 1e-9) ** (1 / (1 + sharpness))),
    );
    const sum = raised.reduce((a, b) => a + b);
    prices = raised.map((price) => price / sum);
  }
  return best;
}
