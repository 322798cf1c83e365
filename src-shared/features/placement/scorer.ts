import { mean, sum } from 'd3-array';
import { fromDb, subcarrierNoiseDbm, subcarrierPowersMw } from '../../link/levels';
import type { Cell } from '../../model/schema';
import { transmitters } from '../../scene/transmitters';
import type { PlacementProblem, Layout, Mount } from './problem';
import { rateBySinr, sampleTargets, usersAt, type SampleTarget } from './sample-targets';
import { Samples } from './samples';
import { EDGE_SHARE } from './settings';

/** A share that is missing from a target weighs this many times as much as a share beyond the target. */
export const SHORTFALL_WEIGHT = 30;
/** The search aims this much above each target's share, since its samples are coarser than the grid of the final assessment. */
const SHARE_MARGIN = 0.005;
/** Along every border between cells SINR is just over 0 dB, so a threshold as soft as RSRP's would count too much as missed. */
const SINR_SQUARINGS = 2;
/** The weight of the mean of SINR / (SINR + 10 dB), which still tells layouts apart where every target holds. */
const QUALITY_WEIGHT = 1;
const QUALITY_SINR = 10;
/** The weight of the entropy of the cells' loads. With the quality term, it stands in for the mean logarithm of the users' rates. */
const BALANCE_WEIGHT = 0.8;
/**
 * The weight of the mean of RSRP / (RSRP + a strong level), which allows for the uplink and for errors of the model.
 * Without it, spare cells would hide behind heavy walls, where they interfere least.
 */
const STRENGTH_WEIGHT = 0.7;
const STRONG_OVER_TARGET_DB = 20;
/** The search aims at this multiple of the cell-edge target, and finds the edge rate from a histogram of the rates up to it. */
const EDGE_TARGET_FACTOR = 1.03;
const RATIO_BINS = 256;
const EDGE_WEIGHT = 15;
/** The weight of the harmonic mean of the rates, which also counts users away from the edge. */
const FAIR_WEIGHT = 8;
/** This offset keeps a few unserved users from dominating the harmonic mean. */
const FAIR_OFFSET = 0.05;

/** The power that each sample receives from a set of cells, on one subcarrier. The arrays are indexed by sample. */
export interface ReceivedPower {
  cells: number;
  server: Int16Array;
  strongestMw: Float64Array;
  totalMw: Float64Array;
}

/**
 * Scores layouts, higher being better. Thresholds are softened to r^k / (1 + r^k), r being the level over its threshold,
 * so that a move which brings a place nearer to its target already counts.
 * The score only guides the search; `assess` decides whether targets are met.
 */
export class Scorer {
  private readonly samples: Samples;
  private readonly targets: SampleTarget[];
  private readonly users: Float64Array;
  private readonly userCount: number;
  /** [sample] weights that add up to 1: half by area and half by users, or all by area if there are no users. */
  private readonly sampleWeights: Float64Array;
  private readonly locked: ReceivedPower;
  /** [sample] the noise plus the interference from external cells. */
  private readonly backgroundMw: Float64Array;
  private readonly powerMw: number;
  private readonly rateOf: (sinr: number) => number;
  private readonly levels: Record<SampleTarget['level'], Float64Array>;

  /** The thresholds' exponent k is 2 to the power of `squarings`. */
  constructor(
    private readonly problem: PlacementProblem,
    pixels: number,
    private readonly squarings: number,
  ) {
    const { radio, floors } = problem.baseScenario;
    const powersMw = (cell: Cell): number[] => subcarrierPowersMw(radio, cell);
    this.samples = new Samples(problem, pixels);
    const perSample = (): Float64Array => new Float64Array(this.samples.count);
    this.targets = sampleTargets(problem, this.samples);
    this.users = usersAt(this.samples);
    this.userCount = sum(this.users);
    const evenShare = 1 / this.samples.count;
    this.sampleWeights = this.users.map((users) =>
      this.userCount > 0 ? (evenShare + users / this.userCount) / 2 : evenShare,
    );
    this.rateOf = rateBySinr(problem);
    this.powerMw = powersMw(problem.templates[0])[0];
    this.levels = { rsrpMw: perSample(), sinr: perSample() };
    this.backgroundMw = perSample().fill(fromDb(subcarrierNoiseDbm(radio)));
    const server = new Int16Array(this.samples.count);
    this.locked = { cells: 0, server, strongestMw: perSample(), totalMw: perSample() };
    for (const source of transmitters(problem.building, floors)) {
      const [gains, ownMw] = [this.samples.gainsFrom(source), powersMw(source.cell)];
      if (source.cell.external) {
        const meanMw = mean(ownMw) ?? 0;
        gains.forEach((gain, sample) => (this.backgroundMw[sample] += meanMw * gain));
      } else addCell(this.locked, gains, Math.max(...ownMw));
    }
  }

  /** The power received from the layout and the locked cells. */
  receivedPowerOf(layout: Layout): ReceivedPower {
    const { cells, server, strongestMw, totalMw } = this.locked;
    const received = {
      cells,
      server: server.slice(),
      strongestMw: strongestMw.slice(),
      totalMw: totalMw.slice(),
    };
    for (const mount of layout) addCell(received, this.samples.gainsAt(mount), this.powerMw);
    return received;
  }

  /** The layout must have at least one cell. */
  score(layout: Layout): number {
    return this.scoreWith(this.receivedPowerOf(layout.slice(1)), layout[0]);
  }

  /** The score if a cell at `mount` is added to the cells of `received`. */
  scoreWith(received: ReceivedPower, mount: Mount): number {
    return this.updateLevels(received, mount) + this.scoreTargets(received, 1);
  }

  /** The part of the score that stops rising once the targets are met. */
  targetScore(layout: Layout): number {
    const received = this.receivedPowerOf(layout.slice(1));
    this.updateLevels(received, layout[0]);
    return this.scoreTargets(received, 0);
  }

  /** Fills `levels` for one more cell at `mount`, and returns the score for signal quality and load balance. */
  private updateLevels({ cells, server, strongestMw, totalMw }: ReceivedPower, mount: Mount): number {
    const { powerMw, backgroundMw, sampleWeights } = this;
    const { rsrpMw, sinr } = this.levels;
    const { radio, targets } = this.problem.baseScenario;
    const { cellLoad } = radio;
    const strongMw = fromDb(targets.rsrpDbm + STRONG_OVER_TARGET_DB);
    const gains = this.samples.gainsAt(mount);
    const loads = new Float64Array(cells + 1);
    let quality = 0;
    for (let s = 0; s < gains.length; s++) {
      const newMw = powerMw * gains[s];
      const isServer = newMw > strongestMw[s];
      const signalMw = isServer ? newMw : strongestMw[s];
      const ratio = signalMw / (cellLoad * (totalMw[s] + newMw - signalMw) + backgroundMw[s]);
      rsrpMw[s] = signalMw;
      sinr[s] = ratio;
      loads[isServer ? cells : server[s]] += sampleWeights[s];
      quality +=
        sampleWeights[s] *
        ((QUALITY_WEIGHT * ratio) / (ratio + QUALITY_SINR) +
          (STRENGTH_WEIGHT * signalMw) / (signalMw + strongMw));
    }
    return quality - BALANCE_WEIGHT * sum(loads, (load) => (load > 0 ? load * Math.log(load) : 0));
  }

  /** Scores the levels that `updateLevels` has just filled. `spareWeight` scales the reward for each target's share, required or not. */
  private scoreTargets(received: ReceivedPower, spareWeight: number): number {
    let score = 0;
    for (const { level, threshold, share, weight, samples, weights } of this.targets) {
      const [values, inverseThreshold] = [this.levels[level], 1 / threshold];
      const squarings = this.squarings + (level === 'sinr' ? SINR_SQUARINGS : 0);
      let metShare = 0;
      for (let i = 0; i < samples.length; i++)
        metShare += weights[i] * softThreshold(values[samples[i]] * inverseThreshold, squarings);
      score += spareWeight * weight * metShare - penalty(metShare, share);
    }
    const hasEdgeTarget = this.problem.settings.edgeRateMbps > 0 && this.userCount > 0;
    return hasEdgeTarget ? score + this.edgeScore(received) : score;
  }

  private edgeScore({ cells, server, strongestMw }: ReceivedPower): number {
    const { users, userCount } = this;
    const { rsrpMw, sinr } = this.levels;
    const serverAt = (s: number): number => (rsrpMw[s] > strongestMw[s] ? cells : server[s]);
    const loads = new Float64Array(cells + 1);
    for (let s = 0; s < users.length; s++) loads[serverAt(s)] += users[s];
    const bins = new Float64Array(RATIO_BINS + 1);
    let inverseRateSum = 0;
    for (let s = 0; s < users.length; s++) {
      if (users[s] === 0) continue;
      const rateMbps = this.rateOf(sinr[s]) / Math.max(1, loads[serverAt(s)]);
      const ratio = Math.min(1, rateMbps / (EDGE_TARGET_FACTOR * this.problem.settings.edgeRateMbps));
      bins[Math.floor(ratio * RATIO_BINS)] += users[s];
      inverseRateSum += users[s] / (ratio + FAIR_OFFSET);
    }
    let [bin, usersBelow] = [0, (1 - EDGE_SHARE - SHARE_MARGIN) * userCount];
    while (bins[bin] < usersBelow) usersBelow -= bins[bin++];
    const edgeRatio = Math.min(1, (bin + usersBelow / bins[bin]) / RATIO_BINS);
    return EDGE_WEIGHT * edgeRatio + (FAIR_WEIGHT * userCount) / inverseRateSum;
  }
}

/** The soft threshold r^k / (1 + r^k), with k = 2^squarings. */
function softThreshold(ratio: number, squarings: number): number {
  let power = ratio;
  for (let i = 0; i < squarings; i++) power *= power;
  return 1 - 1 / (1 + power);
}

function penalty(metShare: number, share: number): number {
  return share > 0 ? SHORTFALL_WEIGHT * Math.max(0, share + SHARE_MARGIN - metShare) : 0;
}

function addCell(received: ReceivedPower, gains: Float32Array, powerMw: number): void {
  const { server, strongestMw, totalMw } = received;
  const index = received.cells++;
  for (let s = 0; s < gains.length; s++) {
    const levelMw = powerMw * gains[s];
    totalMw[s] += levelMw;
    if (levelMw <= strongestMw[s]) continue;
    strongestMw[s] = levelMw;
    server[s] = index;
  }
}
