import { sum } from 'd3-array';
import { average, concatenated, quantileOfSorted } from '../../maths/statistics';
import { intervalOf, resample } from '../kpis/bootstrap';
import { fairRateGain, type Gain } from '../kpis/gains';
import { EDGE_QUANTILE, rateKpis, type RateKpis, type RateSample } from '../kpis/kpis';
import type { SlotOutcome } from './referee';
import type { LinkCounts } from './simulator';
import { FILE_BITS } from './traffic';

/** A smaller gain in the averaged model is too near to zero for a share of it to mean anything. */
const MIN_GAIN_FOR_SURVIVAL = 0.02;

export interface LinkFigures {
  /** The share of first attempts that failed. */
  blockErrorRate: number;
  /** The share of their resources on which the cells with users sent. */
  resourceUse: number;
}

export interface FullBufferFigures extends RateKpis, LinkFigures {
  /** The gain in fair rate over the baseline, which is also simulated slot by slot. It is null if that has no fair rate. */
  gain: Gain | null;
  /** That gain as a share of the averaged model's, or null if the averaged model shows no gain. */
  survivingShare: number | null;
  /** The served users that received nothing, over all drops. */
  starvedUsers: number;
}

export interface FileFigures extends LinkFigures {
  /** The traffic offered to each user. */
  loadMbps: number;
  files: number;
  unfinishedFiles: number;
  /** All delivered bits over all the files' time. This and the next two are null without files. */
  meanThroughputMbps: number | null;
  medianThroughputMbps: number | null;
  /** The 5th percentile of the files' throughputs. */
  edgeThroughputMbps: number | null;
  /** The gain in mean throughput over the baseline. */
  gain: Gain | null;
}

export interface SlotSummary {
  fullBuffer?: FullBufferFigures;
  ftp?: FileFigures;
}

/** One strategy's result on one drop: its rates in the averaged model, and what the referee found. */
export interface CheckedSample extends RateSample {
  slots?: SlotOutcome;
}

type Files = NonNullable<SlotOutcome['ftp']>;

function linkFigures(counts: readonly LinkCounts[]): LinkFigures {
  return {
    blockErrorRate:
      sum(counts, (each) => each.lostBlocks) /
      Math.max(
        1,
        sum(counts, (each) => each.blocks),
      ),
    resourceUse: average(counts, (each) => each.resourceUse),
  };
}

function slotRates(drops: readonly CheckedSample[]): RateSample[] {
  return drops.map(({ served, slots }) => ({ served, ratesMbps: slots?.fullBuffer?.ratesMbps ?? [] }));
}

function fullBufferFigures(
  drops: readonly CheckedSample[],
  baseline: readonly CheckedSample[],
  alpha: number,
): FullBufferFigures | undefined {
  const counts = drops.flatMap(({ slots }) => slots?.fullBuffer ?? []);
  if (counts.length === 0) return undefined;
  const rates = slotRates(drops);
  const gain = fairRateGain(rates, slotRates(baseline), alpha);
  const averagedGain = rateKpis(drops, alpha).fairRateMbps / rateKpis(baseline, alpha).fairRateMbps - 1;
  return {
    ...rateKpis(rates, alpha),
    ...linkFigures(counts),
    gain,
    survivingShare: gain && averagedGain >= MIN_GAIN_FOR_SURVIVAL ? gain.share / averagedGain : null,
    starvedUsers: sum(rates, ({ ratesMbps, served }) =>
      sum(served, (is, user) => +(is && ratesMbps[user] === 0)),
    ),
  };
}

function throughputGain(drops: readonly Files[], baseline: readonly Files[]): Gain | null {
  const totalsOf = ({ fileBits, fileMs }: Files): number[] => [sum(fileBits), sum(fileMs)];
  const meanOf = (totals: number[][]): number => sum(totals, ([bits]) => bits) / sum(totals, ([, ms]) => ms);
  const gainOf = (before: number[][], after: number[][]): number => meanOf(after) / meanOf(before) - 1;
  const [before, after] = [baseline.map(totalsOf), drops.map(totalsOf)];
  const share = gainOf(before, after);
  if (!Number.isFinite(share)) return null;
  const resampled = resample(before, after, true, gainOf);
  return { share, interval: resampled && intervalOf(resampled.filter(Number.isFinite)) };
}

function fileFigures(drops: readonly Files[], baseline: readonly Files[]): FileFigures | undefined {
  if (drops.length === 0) return undefined;
  const bits = concatenated(drops.map(({ fileBits }) => fileBits));
  const ms = concatenated(drops.map(({ fileMs }) => fileMs));
  const throughputsMbps = bits.map((each, file) => each / ms[file] / 1000).sort();
  const ifAny = (value: number): number | null => (bits.length > 0 ? value : null);
  return {
    ...linkFigures(drops),
    loadMbps: drops[0].loadMbps,
    files: bits.length,
    unfinishedFiles: bits.filter((each) => each < FILE_BITS).length,
    meanThroughputMbps: ifAny(sum(bits) / sum(ms) / 1000),
    medianThroughputMbps: ifAny(quantileOfSorted(throughputsMbps, 0.5)),
    edgeThroughputMbps: ifAny(quantileOfSorted(throughputsMbps, EDGE_QUANTILE)),
    gain: throughputGain(drops, baseline),
  };
}

/** Pools one strategy's drops. */
export function summariseSlots(
  drops: readonly CheckedSample[],
  baseline: readonly CheckedSample[],
  alpha: number,
): SlotSummary {
  const filesOf = (samples: readonly CheckedSample[]): Files[] =>
    samples.flatMap(({ slots }) => slots?.ftp ?? []);
  return {
    fullBuffer: fullBufferFigures(drops, baseline, alpha),
    ftp: fileFigures(filesOf(drops), filesOf(baseline)),
  };
}
