import { fairRate, pooledLogFairRate } from '../../solver/paper/utility';
import type { RateSample } from './kpis';

/** A fair rate over some of a run's parts, which can be pooled with that of other parts. */
export interface PartialResult {
  label: string;
  colour?: string;
  /** The label of the one that its gain is over. */
  baseline?: string;
  fairRate: number;
  unit: string;
  alpha: number;
  /** How many rates it is the mean of. */
  weight: number;
}

export function partialResultOf(
  label: string,
  { ratesMbps, served }: RateSample,
  alpha: number,
): PartialResult {
  const rates = ratesMbps.filter((_, user) => served[user]);
  return { label, fairRate: fairRate(rates, alpha), unit: 'Mbit/s', alpha, weight: rates.length };
}

/** The same as if both had been taken over all their rates at once. */
export function pooled(a: PartialResult, b: PartialResult): PartialResult {
  const logRates = Float64Array.of(Math.log(a.fairRate), Math.log(b.fairRate));
  const logRate = pooledLogFairRate(logRates, Int32Array.of(a.weight, b.weight), a.alpha);
  return { ...a, fairRate: Math.exp(logRate), weight: a.weight + b.weight };
}
