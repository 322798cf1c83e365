import { mean, sum } from 'd3-array';
import { fromDb, subcarrierNoiseDbm, subcarrierPowersMw } from '../../../link/levels';
import type { Cell } from '../../../model/schema';
import { transmitters } from '../../../scene/transmitters';
import type { PlacementProblem, Layout, Mount } from '../problem';
import { maskEffect, NO_MASK } from './mask-effect';
import { sampleTargets, type SampleTarget } from './sample-targets';
import type { Samples } from './samples';
import { UserScorer, type SampleLevels } from './user-scorer';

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

/** The power that each sample receives from a set of cells, on one subcarrier. The arrays are indexed by sample. */
export interface ReceivedPower {
  cells: number;
  server: Int16Array;
  strongestMw: Float64Array;
  /** The sum of the cells' data, which their masks turn down. */
  totalMw: Float64Array;
}

/**
 * Scores layouts, higher being better. Thresholds are softened to r^k / (1 + r^k), r being the level over its threshold,
 * so that a move which brings a place nearer to its target already counts.
 * The score only guides the search; `assess` decides whether targets are met.
 */
export class Scorer {
  private readonly targets: SampleTarget[];
  private readonly userScorer: UserScorer;
  /** [sample] weights that add up to 1: half by area and half by users, or all by area if there are no users. */
  private readonly sampleWeights: Float64Array;
  private readonly locked: ReceivedPower;
  private readonly powerMw: number;
  private readonly levels: SampleLevels;

  /** The thresholds' exponent k is 2 to the power of `squarings`. */
  constructor(
    private readonly problem: PlacementProblem,
    private readonly samples: Samples,
    private readonly squarings: 2 | 4,
    private readonly countsDemand = problem.carriesDemand,
  ) {
    const { radio, floors } = problem.baseScenario;
    const powersMw = (cell: Cell): number[] => subcarrierPowersMw(radio, cell);
    const perSample = (): Float64Array => new Float64Array(samples.count);
    this.targets = sampleTargets(problem, samples);
    const users = samples.spread((zone) => zone.users);
    const [userCount, evenShare] = [sum(users), 1 / samples.count];
    this.sampleWeights = users.map((here) =>
      userCount > 0 ? (evenShare + here / userCount) / 2 : evenShare,
    );
    this.powerMw = powersMw(problem.templates[0])[0];
    this.userScorer = new UserScorer(problem, samples, this.powerMw);
    const backgroundMw = perSample().fill(fromDb(subcarrierNoiseDbm(radio)));
    this.levels = {
      cells: 0,
      server: new Int16Array(samples.count),
      rsrpMw: perSample(),
      sinr: perSample(),
      othersMw: perSample(),
      backgroundMw,
      masks: [],
    };
    const server = new Int16Array(this.samples.count);
    this.locked = { cells: 0, server, strongestMw: perSample(), totalMw: perSample() };
    for (const source of transmitters(problem.building(), floors)) {
      const [gains, ownMw] = [this.samples.gainsFrom(source), powersMw(source.cell)];
      const mask = maskEffect(radio, source.cell);
      if (source.cell.external) {
        const meanMw = mask.interference * (mean(ownMw) ?? 0);
        gains.forEach((gain, sample) => (backgroundMw[sample] += meanMw * gain));
      } else {
        addCell(this.locked, gains, Math.max(...ownMw), mask);
        this.levels.masks.push(mask);
      }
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
    const score = this.updateLevels(received, mount) + this.scoreTargets(1);
    return this.countsDemand ? score + this.userScorer.demandScore(this.levels) : score;
  }

  /** The part of the score that stops rising once the targets are met. It leaves out the demand. */
  targetScore(layout: Layout): number {
    const received = this.receivedPowerOf(layout.slice(1));
    this.updateLevels(received, layout[0]);
    return this.scoreTargets(0);
  }

  /** Fills `levels` for one more cell at `mount`, and returns the score for signal quality and load balance. */
  private updateLevels({ cells, server, strongestMw, totalMw }: ReceivedPower, mount: Mount): number {
    const { powerMw, sampleWeights } = this;
    const { server: newServer, rsrpMw, sinr, othersMw, backgroundMw, masks } = this.levels;
    this.levels.cells = cells + 1;
    while (masks.length <= cells) masks.push(NO_MASK);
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
      const cell = isServer ? cells : server[s];
      othersMw[s] = totalMw[s] + newMw - masks[cell].interference * signalMw;
      const ratio = (masks[cell].signal * signalMw) / (cellLoad * othersMw[s] + backgroundMw[s]);
      newServer[s] = cell;
      rsrpMw[s] = signalMw;
      sinr[s] = ratio;
      loads[cell] += sampleWeights[s];
      quality +=
        sampleWeights[s] *
        ((QUALITY_WEIGHT * ratio) / (ratio + QUALITY_SINR) +
          (STRENGTH_WEIGHT * signalMw) / (signalMw + strongMw));
    }
    return quality - BALANCE_WEIGHT * sum(loads, (load) => (load > 0 ? load * Math.log(load) : 0));
  }

  /** Scores the levels that `updateLevels` has just filled. `spareWeight` scales the reward for each target's share, required or not. */
  private scoreTargets(spareWeight: number): number {
    let score = 0;
    for (const target of this.targets) {
      const { level, share, weight } = target;
      const metShare = softShare(
        target,
        this.levels[level],
        this.squarings + (level === 'sinr' ? SINR_SQUARINGS : 0),
      );
      score += spareWeight * weight * metShare - penalty(metShare, share);
    }
    return score + this.userScorer.edgeScore(this.levels);
  }
}

/** The weighted mean of the soft threshold r^k / (1 + r^k), with k = 2^squarings. `squarings` is 2, 4 or 6. */
function softShare(
  { threshold, samples, weights }: SampleTarget,
  values: Float64Array,
  squarings: number,
): number {
  const inverseThreshold = 1 / threshold;
  let share = 0;
  for (let i = 0; i < samples.length; i++) {
    // The squarings are written out, since this is the search's innermost loop.
    let power = fourthPower(values[samples[i]] * inverseThreshold);
    if (squarings > 2) power = fourthPower(power);
    if (squarings > 4) power = fourthPower(power);
    share += weights[i] * (1 - 1 / (1 + power));
  }
  return share;
}

function fourthPower(value: number): number {
  const square = value * value;
  return square * square;
}

function penalty(metShare: number, share: number): number {
  return share > 0 ? SHORTFALL_WEIGHT * Math.max(0, share + SHARE_MARGIN - metShare) : 0;
}

function addCell(
  received: ReceivedPower,
  gains: Float32Array,
  powerMw: number,
  { interference } = NO_MASK,
): void {
  const { server, strongestMw, totalMw } = received;
  const index = received.cells++;
  for (let s = 0; s < gains.length; s++) {
    const levelMw = powerMw * gains[s];
    totalMw[s] += interference * levelMw;
    if (levelMw <= strongestMw[s]) continue;
    strongestMw[s] = levelMw;
    server[s] = index;
  }
}
