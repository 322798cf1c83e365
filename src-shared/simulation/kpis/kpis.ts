import { concatenated, quantileOfSorted } from '../../maths/statistics';
import { fairRate } from '../../solver/paper/utility';

/** The share of the users whose rate is below the cell-edge rate. */
export const EDGE_QUANTILE = 0.05;

export interface RateKpis {
  /** The α-fair mean of the served users' rates. It ignores unserved users, so read it beside `unservedShare`. */
  fairRateMbps: number;
  meanRateMbps: number;
  medianRateMbps: number;
  /** The 5th percentile of the user rates. */
  edgeRateMbps: number;
  /** The sum of all users' rates, averaged over the drops. */
  totalRateMbps: number;
  jainIndex: number;
  unservedShare: number;
}

/** The users of one drop. Both arrays are indexed by user. */
export interface RateSample {
  ratesMbps: readonly number[];
  served: readonly boolean[];
}

export function servedRates({ ratesMbps, served }: RateSample): number[] {
  return ratesMbps.filter((_, user) => served[user]);
}

/** Pools the users of all drops. Unserved users count as rate 0 in every KPI except the fair rate. */
export function rateKpis(drops: readonly RateSample[], alpha: number): RateKpis {
  const rates = concatenated(drops.map(({ ratesMbps }) => ratesMbps)).sort();
  const served = concatenated(drops.map(servedRates));
  const total = rates.reduce((sum, rate) => sum + rate, 0);
  const squares = rates.reduce((sum, rate) => sum + rate * rate, 0);
  return {
    fairRateMbps: fairRate(served, alpha),
    meanRateMbps: total / rates.length,
    medianRateMbps: quantileOfSorted(rates, 0.5),
    edgeRateMbps: quantileOfSorted(rates, EDGE_QUANTILE),
    totalRateMbps: total / drops.length,
    jainIndex: squares > 0 ? (total * total) / (rates.length * squares) : 0,
    unservedShare: 1 - served.length / rates.length,
  };
}

/** Copies the KPIs out of a larger object, such as a strategy's summary. */
export function pickRateKpis(from: RateKpis): RateKpis {
  return mapKpis((kpi) => from[kpi]);
}

/** Builds an object with one value for each KPI. */
export function mapKpis<T>(valueOf: (kpi: keyof RateKpis) => T): Record<keyof RateKpis, T> {
  return {
    fairRateMbps: valueOf('fairRateMbps'),
    meanRateMbps: valueOf('meanRateMbps'),
    medianRateMbps: valueOf('medianRateMbps'),
    edgeRateMbps: valueOf('edgeRateMbps'),
    totalRateMbps: valueOf('totalRateMbps'),
    jainIndex: valueOf('jainIndex'),
    unservedShare: valueOf('unservedShare'),
  };
}
