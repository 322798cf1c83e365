import { fairRate, pooledLogFairRate } from '../../solver/paper/utility';
import { servedRates, type RateSample } from './kpis';

/** A fair rate over some of a run's parts, which can be pooled with that of other parts. */
export interface PartialResult {
  label: string;
  colour?: string;
  /** The label of the result that this result's gain is measured against. */
  baseline?: string;
  fairRate: number;
  unit: string;
  alpha: number;
  /** The number of rates in the fair rate. */
  weight: number;
}

export function partialResultOf(label: string, sample: RateSample, alpha: number): PartialResult {
  const rates = servedRates(sample);
  return { label, fairRate: fairRate(rates, alpha), unit: 'Mbit/s', alpha, weight: rates.length };
}

/** Combines two results into the fair rate of all their rates together. */
export function pooled(a: PartialResult, b: PartialResult): PartialResult {
  const logRates = Float64Array.of(Math.log(a.fairRate), Math.log(b.fairRate));
  const logRate = pooledLogFairRate(logRates, Int32Array.of(a.weight, b.weight), a.alpha);
  return { ...a, fairRate: Math.exp(logRate), weight: a.weight + b.weight };
}
