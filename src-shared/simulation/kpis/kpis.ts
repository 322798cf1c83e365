import { joined, quantileOfSorted } from '../../maths/statistics';
import { fairRate } from '../../solver/paper/utility';

export interface RateKpis {
  /** Over served users only; read it beside `unservedShare`. */
  fairRateMbps: number;
  meanRateMbps: number;
  medianRateMbps: number;
  /** The 5th percentile. */
  edgeRateMbps: number;
  /** The mean over drops of all users' sum. */
  totalRateMbps: number;
  jainIndex: number;
  unservedShare: number;
}

/** One drop's users. */
export interface RateSample {
  ratesMbps: readonly number[];
  served: readonly boolean[];
}

/** Pools the users of all drops. Unserved users count as rate 0 in all but the fair rate. */
export function rateKpis(drops: readonly RateSample[], alpha: number): RateKpis {
  const rates = joined(drops.map(({ ratesMbps }) => ratesMbps)).sort();
  const servedRates = joined(
    drops.map(({ ratesMbps, served }) => ratesMbps.filter((_, user) => served[user])),
  );
  const total = rates.reduce((sum, rate) => sum + rate, 0);
  const squares = rates.reduce((sum, rate) => sum + rate * rate, 0);
  return {
    fairRateMbps: fairRate(servedRates, alpha),
    meanRateMbps: total / rates.length,
    medianRateMbps: quantileOfSorted(rates, 0.5),
    edgeRateMbps: quantileOfSorted(rates, 0.05),
    totalRateMbps: total / drops.length,
    jainIndex: squares > 0 ? (total * total) / (rates.length * squares) : 0,
    unservedShare: 1 - servedRates.length / rates.length,
  };
}

/** The KPIs alone, out of something that holds more. */
export function pickRateKpis(from: RateKpis): RateKpis {
  const {
    fairRateMbps,
    meanRateMbps,
    medianRateMbps,
    edgeRateMbps,
    totalRateMbps,
    jainIndex,
    unservedShare,
  } = from;
  return {
    fairRateMbps,
    meanRateMbps,
    medianRateMbps,
    edgeRateMbps,
    totalRateMbps,
    jainIndex,
    unservedShare,
  };
}
