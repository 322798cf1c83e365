import { mean, sum } from 'd3-array';
import { fromDb, subcarrierNoiseDbm, subcarrierPowersMw } from '../../link/levels';
import type { Cell } from '../../model/schema';
import { transmitters } from '../../scene/transmitters';
import { needsOf, rateBySinr, usersAt, type Need } from './needs';
import type { PlacementProblem, Layout, Mount } from './problem';
import { Samples } from './samples';
import { EDGE_SHARE } from './settings';

/** A missed share costs this many times what a spare one is worth. */
export const SHORTFALL_WEIGHT = 30;
/** The search aims this much higher, since its samples are coarser than the final count's. */
const SPARE_SHARE = 0.005;
/** Along every border between cells SINR is just over 0 dB, so a threshold as soft as RSRP's would count too much as missed. */
const SINR_SQUARINGS = 2;
/** Of the mean of SINR / (SINR + 10 dB), which still tells layouts apart where every target holds. */
const QUALITY_WEIGHT = 1;
const QUALITY_SINR = 10;
/**
 * Of the entropy of the cells' loads. With the quality, it stands for the mean logarithm of the users' rates.
 */
const BALANCE_WEIGHT = 0.8;
/**
 * Of the mean of RSRP / (RSRP + a strong level), which stands for the uplink and for errors of the model.
 * Without it, spare cells would hide behind heavy walls, where they interfere least.
 */
const STRENGTH_WEIGHT = 0.7;
const STRONG_OVER_TARGET_DB = 20;
/** Rates are taken as ratios to the edge target. The search aims at this one, and counts users in bins up to it. */
const AIMED_RATIO = 1.03;
const RATIO_BINS = 256;
const EDGE_WEIGHT = 15;
/** Of the harmonic mean of the ratios, which also sees the users who are not at the edge. The offset keeps a few unserved ones from ruling it. */
const FAIR_WEIGHT = 8;
const FAIR_OFFSET = 0.05;

/** What some cells send to each sample, on one subcarrier. */
export interface Field {
  cells: number;
  server: Int16Array;
  strongestMw: Float64Array;
  totalMw: Float64Array;
}

/**
 * Scores layouts, higher being better. Thresholds are softened to r^k / (1 + r^k), r being the level over its threshold,
 * so that a move which brings a place nearer to its target already counts. It only guides: `assess` has the last word.
 */
export class Scorer {
  private readonly samples: Samples;
  private readonly needs: Need[];
  private readonly users: Float64Array;
  private readonly userCount: number;
  /** [sample] half by area and half by users, where there are any. They add up to 1. */
  private readonly importance: Float64Array;
  private readonly locked: Field;
  /** [sample] noise and external cells. */
  private readonly floorMw: Float64Array;
  private readonly powerMw: number;
  private readonly rateOf: (sinr: number) => number;
  private readonly levels: Record<Need['level'], Float64Array>;

  /** k is 2 to the power of `squarings`. */
  constructor(
    private readonly brief: PlacementProblem,
    pixels: number,
    private readonly squarings: number,
  ) {
    const { radio, floors } = brief.kept;
    const powersMw = (cell: Cell): number[] => subcarrierPowersMw(radio, cell);
    this.samples = new Samples(brief, pixels);
    const filled = (): Float64Array => new Float64Array(this.samples.count);
    this.needs = needsOf(brief, this.samples);
    this.users = usersAt(this.samples);
    this.userCount = sum(this.users);
    const evenShare = 1 / this.samples.count;
    this.importance = this.users.map((users) =>
      this.userCount > 0 ? (evenShare + users / this.userCount) / 2 : evenShare,
    );
    this.rateOf = rateBySinr(brief);
    this.powerMw = powersMw(brief.models[0])[0];
    this.levels = { rsrpMw: filled(), sinr: filled() };
    this.floorMw = filled().fill(fromDb(subcarrierNoiseDbm(radio)));
    this.locked = {
      cells: 0,
      server: new Int16Array(this.samples.count),
      strongestMw: filled(),
      totalMw: filled(),
    };
    for (const source of transmitters(brief.building, floors)) {
      const [gains, ownMw] = [this.samples.gainsFrom(source), powersMw(source.cell)];
      if (source.cell.external) {
        const meanMw = mean(ownMw) ?? 0;
        gains.forEach((gain, sample) => (this.floorMw[sample] += meanMw * gain));
      } else addCell(this.locked, gains, Math.max(...ownMw));
    }
  }

  /** Of the layout with the locked cells. */
  fieldOf(layout: Layout): Field {
    const { cells, server, strongestMw, totalMw } = this.locked;
    const field = {
      cells,
      server: server.slice(),
      strongestMw: strongestMw.slice(),
      totalMw: totalMw.slice(),
    };
    for (const mount of layout) addCell(field, this.samples.gainsAt(mount), this.powerMw);
    return field;
  }

  /** Of a layout with at least one cell. */
  score(layout: Layout): number {
    return this.scoreWith(this.fieldOf(layout.slice(1)), layout[0]);
  }

  /** Of the field with one more cell. */
  scoreWith(field: Field, mount: Mount): number {
    return this.send(field, mount) + this.targetsScore(field, 1);
  }

  /** The part of the score that stops rising once the targets are met. */
  attainment(layout: Layout): number {
    const field = this.fieldOf(layout.slice(1));
    this.send(field, layout[0]);
    return this.targetsScore(field, 0);
  }

  /** Works out the levels with one more cell, and scores their quality and balance. */
  private send({ cells, server, strongestMw, totalMw }: Field, mount: Mount): number {
    const { powerMw, floorMw, importance } = this;
    const { rsrpMw, sinr } = this.levels;
    const {
      radio: { cellLoad },
      targets,
    } = this.brief.kept;
    const strongMw = fromDb(targets.rsrpDbm + STRONG_OVER_TARGET_DB);
    const gains = this.samples.gainsAt(mount);
    const loads = new Float64Array(cells + 1);
    let quality = 0;
    for (let s = 0; s < gains.length; s++) {
      const newMw = powerMw * gains[s];
      const leads = newMw > strongestMw[s];
      const signalMw = leads ? newMw : strongestMw[s];
      const ratio = signalMw / (cellLoad * (totalMw[s] + newMw - signalMw) + floorMw[s]);
      rsrpMw[s] = signalMw;
      sinr[s] = ratio;
      loads[leads ? cells : server[s]] += importance[s];
      quality +=
        importance[s] *
        ((QUALITY_WEIGHT * ratio) / (ratio + QUALITY_SINR) +
          (STRENGTH_WEIGHT * signalMw) / (signalMw + strongMw));
    }
    return quality - BALANCE_WEIGHT * sum(loads, (load) => (load > 0 ? load * Math.log(load) : 0));
  }

  /** From the levels that `send` has just worked out. `spareWeight` scales the worth of holding a target, needed or not. */
  private targetsScore(field: Field, spareWeight: number): number {
    let score = 0;
    for (const { level, least, share, worth, samples, weights } of this.needs) {
      const [values, perLeast] = [this.levels[level], 1 / least];
      const squarings = this.squarings + (level === 'sinr' ? SINR_SQUARINGS : 0);
      let held = 0;
      for (let i = 0; i < samples.length; i++)
        held += weights[i] * soften(values[samples[i]] * perLeast, squarings);
      score += spareWeight * worth * held - penalty(held, share);
    }
    return this.brief.settings.edgeRateMbps > 0 && this.userCount > 0 ? score + this.edgeScore(field) : score;
  }

  private edgeScore({ cells, server, strongestMw }: Field): number {
    const { users, userCount } = this;
    const { rsrpMw, sinr } = this.levels;
    const serverAt = (s: number): number => (rsrpMw[s] > strongestMw[s] ? cells : server[s]);
    const loads = new Float64Array(cells + 1);
    for (let s = 0; s < users.length; s++) loads[serverAt(s)] += users[s];
    const bins = new Float64Array(RATIO_BINS + 1);
    let slowness = 0;
    for (let s = 0; s < users.length; s++) {
      if (users[s] === 0) continue;
      const rateMbps = this.rateOf(sinr[s]) / Math.max(1, loads[serverAt(s)]);
      const ratio = Math.min(1, rateMbps / (AIMED_RATIO * this.brief.settings.edgeRateMbps));
      bins[Math.floor(ratio * RATIO_BINS)] += users[s];
      slowness += users[s] / (ratio + FAIR_OFFSET);
    }
    let [bin, usersBelow] = [0, (1 - EDGE_SHARE - SPARE_SHARE) * userCount];
    while (bins[bin] < usersBelow) usersBelow -= bins[bin++];
    const edgeRatio = Math.min(1, (bin + usersBelow / bins[bin]) / RATIO_BINS);
    return EDGE_WEIGHT * edgeRatio + (FAIR_WEIGHT * userCount) / slowness;
  }
}

function soften(ratio: number, squarings: number): number {
  let power = ratio;
  for (let i = 0; i < squarings; i++) power *= power;
  return 1 - 1 / (1 + power);
}

function penalty(held: number, share: number): number {
  return share > 0 ? SHORTFALL_WEIGHT * Math.max(0, share + SPARE_SHARE - held) : 0;
}

function addCell(field: Field, gains: Float32Array, powerMw: number): void {
  const { server, strongestMw, totalMw } = field;
  const index = field.cells++;
  for (let s = 0; s < gains.length; s++) {
    const levelMw = powerMw * gains[s];
    totalMw[s] += levelMw;
    if (levelMw <= strongestMw[s]) continue;
    strongestMw[s] = levelMw;
    server[s] = index;
  }
}
