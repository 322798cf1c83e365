import { range } from 'd3-array';
import { concatenated } from '../../maths/statistics';
import { intervalOf, resample, type Interval } from './bootstrap';
import type { RateSample } from './kpis';

/**
 * The 95% interval of a quantile of the pooled user rates, or null if there are too few drops. The rates are sorted once,
 * and a resample only changes how often each drop counts.
 */
export function quantileInterval(drops: readonly RateSample[], share: number): Interval | null {
  const rates = concatenated(drops.map(({ ratesMbps }) => ratesMbps));
  if (rates.length === 0) return null;
  const dropOf = concatenated(drops.map(({ ratesMbps }, drop) => ratesMbps.map(() => drop)));
  const order = Int32Array.from(rates.keys()).sort((a, b) => rates[a] - rates[b]);
  const sortedDrops = order.map((user) => dropOf[user]);
  const indices = range(drops.length);
  const quantiles = resample(indices, indices, true, (drawn) => {
    const repeats = new Int32Array(drops.length);
    let users = 0;
    for (const drop of drawn) {
      repeats[drop]++;
      users += drops[drop].ratesMbps.length;
    }
    const position = share * (users - 1);
    let [at, passed] = [-1, 0];
    const rateAt = (rank: number): number => {
      while (passed <= rank) passed += repeats[sortedDrops[++at]];
      return rates[order[at]];
    };
    const below = rateAt(Math.floor(position));
    return below + (position % 1) * (rateAt(Math.ceil(position)) - below);
  });
  return quantiles && intervalOf(quantiles);
}
