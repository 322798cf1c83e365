import { range, sort, sum } from 'd3-array';
import { NO_TASK, type Task } from '../../base/task';
import type { Random } from '../../maths/random';
import { utilityChange } from '../../solver/paper/utility';
import type { MeanGainCell } from './mean-gain-cell';
import type { MeanGainNetwork } from './mean-gain-network';
import { nearbyPatterns, patternsFrom, type Pattern, type SwitchKind } from './patterns';

/** A change is tried with this many of the scheduler's passes, and a search starts and ends with more. */
const PASSES = { trial: 2, settled: 12 };
/** Of a cell's changes, at most this many of the most promising are tried before the next cell's turn. */
const MAX_TRIALS = 8;
/** The search ends when it has scheduled each link this many times, within these bounds on the total. */
const WORK = { perLink: 600, min: 4e6, max: 6e7 };
/** While work is left, up to this many times one cell is changed at random and the search goes on from there. */
const MAX_KICKS = 24;
/** A smaller gain per user affected is the scheduler's rounding. */
const MIN_GAIN = 2e-5;

/** A local search among masks whose sub-bands are on or off. It changes one cell at a time. */
export class SwitchSearch {
  /** [cell] the users whose rates depend on it. */
  private readonly listeners: MeanGainCell[][];
  private workLeft: number;

  /** `minMeans` is [cell]: the share of its power that must stay on. */
  constructor(
    private readonly network: MeanGainNetwork,
    private readonly kind: SwitchKind,
    private readonly minMeans: readonly number[],
    private readonly task: Task = NO_TASK,
  ) {
    const links = sum(network.cells, ({ shares }) => shares.length);
    this.workLeft = Math.max(WORK.min, Math.min(WORK.max, WORK.perLink * links));
    this.listeners = minMeans.map(() => []);
    for (const each of network.cells) for (const cell of each.heard) this.listeners[cell].push(each);
  }

  /** Starts from the patterns nearest to the given levels, and returns levels of 0 and 1 as [cell][column]. */
  run(levels: Float64Array, random: Random): Float64Array {
    const { network, kind } = this;
    const start = patternsFrom(network.layout, levels, kind).map((pattern, cell) =>
      this.allows(cell, pattern) && this.listeners[cell].length > 0 ? pattern : pattern.map(() => 1),
    );
    network.load(start.flat(), PASSES.settled);
    let best = this.descend();
    for (let kick = 0; kick < MAX_KICKS && this.workLeft > 0; kick++) {
      const cell = Math.floor(random.uniform() * start.length);
      const choices = this.choicesFrom(cell, this.patternOf(cell));
      if (choices.length === 0 || this.listeners[cell].length === 0) continue;
      this.change(cell, choices[Math.floor(random.uniform() * choices.length)]);
      // The others answer first, or else the cell would merely change back.
      const found = this.descend(cell + 1);
      if (found.fairRate > best.fairRate) best = found;
      else network.load(best.levels, PASSES.settled);
    }
    return best.levels;
  }

  private descend(first = 0): { levels: Float64Array; fairRate: number } {
    const { network } = this;
    const { cells } = network.layout;
    for (let turn = first, idle = 0; idle < cells && this.workLeft > 0; turn++)
      idle = this.improve(turn % cells) ? 0 : idle + 1;
    for (const each of network.cells) each.schedule(PASSES.settled);
    return { levels: network.levels.slice(), fairRate: network.fairRate() };
  }

  private patternOf(cell: number): Pattern {
    return Array.from(this.network.layout.ofCell(this.network.levels, cell));
  }

  private allows(cell: number, pattern: Pattern): boolean {
    const mean = this.network.layout.meanLevel(pattern, cell);
    return mean > 0 && mean >= this.minMeans[cell] - 1e-12;
  }

  private choicesFrom(cell: number, present: Pattern): Pattern[] {
    const patterns = nearbyPatterns(this.network.layout, present, this.kind);
    return patterns.filter((pattern) => this.allows(cell, pattern));
  }

  /** Sets a cell's pattern, and updates the full rates that depend on it. */
  private measure(cell: number, pattern: Pattern): void {
    const { network } = this;
    pattern.forEach((level, column) => {
      const at = cell * pattern.length + column;
      if (network.levels[at] === level) return;
      network.setLevel(at, level);
      for (const each of this.listeners[cell]) each.measure(network.powers, column);
    });
  }

  private change(cell: number, pattern: Pattern): void {
    this.measure(cell, pattern);
    for (const each of this.listeners[cell]) {
      each.schedule(PASSES.trial);
      this.workLeft -= PASSES.trial * each.shares.length;
    }
  }

  /** Makes the first of a cell's changes that gains, and says whether there was one. */
  private improve(cell: number): boolean {
    this.task.checkpoint();
    const { alpha } = this.network;
    const [listeners, present] = [this.listeners[cell], this.patternOf(cell)];
    const unit = Math.max(...listeners.map(({ logScale }) => logScale));
    const before = listeners.map(({ shares, rates, weights, logScale }) => ({
      shares: shares.slice(),
      rates: rates.slice(),
      weights: weights.map((weight) => weight * Math.exp(logScale - unit)),
    }));
    const minGain =
      MIN_GAIN * sum(before, ({ rates, weights }) => sum(rates, (rate, u) => rate * weights[u]));
    const promising = this.promising(cell, present, unit, minGain);
    for (const pattern of promising) {
      this.change(cell, pattern);
      let gain = 0;
      listeners.forEach((each, i) => {
        const { rates, weights } = before[i];
        for (let u = 0; u < rates.length; u++)
          gain += weights[u] * utilityChange(alpha, rates[u], each.rates[u] - rates[u]);
      });
      if (gain > minGain) return true;
      listeners.forEach((each, i) => each.shares.set(before[i].shares));
    }
    this.measure(cell, present);
    for (const each of listeners) each.schedule(0);
    return false;
  }

  /**
   * The changes that may gain, the best first. By duality, a cell's users gain at most as if all their rates grew with the
   * sum of the columns' worth. The columns do not interact, so flipping all of them at once prices every pattern.
   */
  private promising(cell: number, present: Pattern, unit: number, minGain: number): Pattern[] {
    const listeners = this.listeners[cell];
    const worths = (): number[][] => listeners.map((each) => present.map((_, column) => each.worth(column)));
    const kept = worths();
    this.measure(
      cell,
      present.map((level) => 1 - level),
    );
    const flipped = worths();
    this.workLeft -= sum(listeners, ({ shares }) => shares.length);
    const scales = listeners.map(({ logScale }) => Math.exp(logScale - unit));
    const totals = kept.map((row) => sum(row));
    const bounded = this.choicesFrom(cell, present).map((pattern) => {
      const changed = range(pattern.length).filter((column) => pattern[column] !== present[column]);
      let bound = 0;
      for (let i = 0; i < listeners.length; i++) {
        let change = 0;
        for (const column of changed) change += flipped[i][column] - kept[i][column];
        if (totals[i] > 0) bound += scales[i] * utilityChange(this.network.alpha, totals[i], change);
      }
      return { pattern, bound };
    });
    return sort(
      bounded.filter(({ bound }) => bound > minGain),
      ({ bound }) => -bound,
    )
      .slice(0, MAX_TRIALS)
      .map(({ pattern }) => pattern);
  }
}
