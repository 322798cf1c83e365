import { greatest, range } from 'd3-array';
import type { Task } from '../../base/task';
import { Mounts } from './mounts';
import type { PlacementProblem, Layout, Mount } from './problem';
import { Scorer, type Field } from './scorer';

const COARSE = { pixels: 2500, squarings: 2 };
const FINE = { pixels: 12_000, squarings: 4 };
/** A smaller rise of the score is noise of the samples. */
const MIN_GAIN = 1e-3;
const MAX_PASSES = 6;
/** In each round, this many of the least useful cells may jump to any candidate. */
const JUMPERS = 4;
const JUMP_ROUNDS = 2;

/** The moves of the local search. None draws a random number, so one brief always gives one answer. */
export class Search {
  readonly mounts: Mounts;
  private readonly coarse: Scorer;
  private readonly fine: Scorer;

  constructor(
    brief: PlacementProblem,
    private readonly task: Task,
  ) {
    this.coarse = new Scorer(brief, COARSE.pixels, COARSE.squarings);
    this.fine = new Scorer(brief, FINE.pixels, FINE.squarings);
    this.mounts = new Mounts(brief);
  }

  attainment(layout: Layout): number {
    return this.coarse.attainment(layout);
  }

  /** One cell more: the better of adding to the layout, and of starting afresh from the best regular grid. */
  grown(layout: Layout): Layout {
    const added = this.bestOf(this.coarse, this.coarse.fieldOf(layout), this.mounts.candidates).mount;
    const grid = this.best(this.mounts.regularGrids(layout.length + 1));
    const starts = [[...layout, added], ...(grid ? [grid] : [])];
    return this.best(starts.map((start) => this.improved(start))) ?? starts[0];
  }

  /** One cell fewer, in a few ways. The layout must have two or more. */
  shrunk(layout: Layout): Layout[] {
    return this.leastUseful(layout, 2).map((index) => this.improved(layout.toSpliced(index, 1)));
  }

  /** Moved by small steps on the fine samples: first for the targets, and where they hold, for SINR and even loads. */
  refined(layout: Layout): Layout {
    return [2, 4, 8].reduce(
      (moved, part) => this.nudged(this.fine, moved, this.mounts.spacingM / part),
      layout,
    );
  }

  private score(layout: Layout): number {
    this.task.checkpoint();
    return this.coarse.score(layout);
  }

  private best(layouts: Layout[]): Layout | undefined {
    return greatest(layouts, (layout) => this.score(layout));
  }

  private improved(start: Layout): Layout {
    const { coarse, mounts } = this;
    let layout = this.nudged(coarse, start, mounts.spacingM);
    for (let round = 0; round < JUMP_ROUNDS; round++) {
      const before = layout;
      for (const index of this.leastUseful(layout, JUMPERS))
        layout = this.moved(coarse, layout, index, mounts.candidates);
      if (layout === before) break;
      layout = this.nudged(coarse, layout, mounts.spacingM);
    }
    return this.nudged(coarse, layout, mounts.spacingM / 2);
  }

  private leastUseful(layout: Layout, count: number): number[] {
    if (layout.length === 1) return [0];
    const without = layout.map((_, index) => this.score(layout.toSpliced(index, 1)));
    return range(layout.length)
      .sort((a, b) => without[b] - without[a])
      .slice(0, count);
  }

  private nudged(scorer: Scorer, start: Layout, stepM: number): Layout {
    let layout = start;
    let restless = range(layout.length);
    for (let pass = 0; pass < MAX_PASSES && restless.length > 0; pass++) {
      const moving = restless.filter((index) => {
        const before = layout;
        layout = this.moved(scorer, layout, index, this.mounts.around(layout[index], stepM));
        return layout !== before;
      });
      // A move may free any other cell, but a second look at all of them is enough.
      restless = pass === 0 && moving.length > 0 ? restless : moving;
    }
    return layout;
  }

  /** Moves one cell to the best of its choices if that pays. Otherwise the same layout comes back. */
  private moved(scorer: Scorer, layout: Layout, index: number, choices: readonly Mount[]): Layout {
    const others = scorer.fieldOf(layout.toSpliced(index, 1));
    const { mount, score } = this.bestOf(scorer, others, [layout[index], ...choices]);
    return score > scorer.scoreWith(others, layout[index]) + MIN_GAIN / layout.length
      ? layout.with(index, mount)
      : layout;
  }

  private bestOf(scorer: Scorer, field: Field, mounts: readonly Mount[]): { mount: Mount; score: number } {
    let best = { mount: mounts[0], score: -Infinity };
    for (const mount of mounts) {
      this.task.checkpoint();
      const score = scorer.scoreWith(field, mount);
      if (score > best.score) best = { mount, score };
    }
    return best;
  }
}
