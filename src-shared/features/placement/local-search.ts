import { greatest, range } from 'd3-array';
import type { Task } from '../../base/task';
import { Mounts } from './mounts';
import type { PlacementProblem, Layout, Mount } from './problem';
import { Scorer, type ReceivedPower } from './scorer';

/** The number of samples, and the sharpness of the scorer's thresholds, for the search and for refining. */
const COARSE = { pixels: 2500, squarings: 2 };
const FINE = { pixels: 12_000, squarings: 4 };
/** A smaller rise in the score is sampling noise. */
const MIN_GAIN = 1e-3;
const MAX_PASSES = 6;
/** In each round, this many of the least useful cells may jump to any candidate. */
const JUMPING_CELLS = 4;
const JUMP_ROUNDS = 2;

/** The moves of the local search. None draws a random number, so the same problem always gives the same answer. */
export class LocalSearch {
  readonly mounts: Mounts;
  private readonly coarse: Scorer;
  private readonly fine: Scorer;

  constructor(
    problem: PlacementProblem,
    private readonly task: Task,
  ) {
    this.coarse = new Scorer(problem, COARSE.pixels, COARSE.squarings);
    this.fine = new Scorer(problem, FINE.pixels, FINE.squarings);
    this.mounts = new Mounts(problem);
  }

  targetScore(layout: Layout): number {
    return this.coarse.targetScore(layout);
  }

  /** Returns a layout with one more cell: the better of adding a cell to this layout and of starting afresh from the best regular grid. */
  withCellAdded(layout: Layout): Layout {
    const { coarse, mounts } = this;
    const added = this.bestMount(coarse, coarse.receivedPowerOf(layout), mounts.candidates).mount;
    const grid = this.best(mounts.regularGrids(layout.length + 1));
    const starts = [[...layout, added], ...(grid ? [grid] : [])];
    return this.best(starts.map((start) => this.improve(start))) ?? starts[0];
  }

  /** Returns a few layouts with one cell fewer. The layout must have at least two cells. */
  withCellRemoved(layout: Layout): Layout[] {
    return this.leastUseful(layout, 2).map((index) => this.improve(layout.toSpliced(index, 1)));
  }

  /** Moves the cells by small steps, scored on the fine samples: first to meet the targets, and then for SINR and even loads. */
  refine(layout: Layout): Layout {
    return [2, 4, 8].reduce(
      (current, divisor) => this.stepCells(this.fine, current, this.mounts.spacingM / divisor),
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

  /** Alternates small steps of all cells with jumps of the least useful ones. */
  private improve(start: Layout): Layout {
    const { coarse, mounts } = this;
    let layout = this.stepCells(coarse, start, mounts.spacingM);
    for (let round = 0; round < JUMP_ROUNDS; round++) {
      const before = layout;
      for (const index of this.leastUseful(layout, JUMPING_CELLS))
        layout = this.moveCell(coarse, layout, index, mounts.candidates);
      if (layout === before) break;
      layout = this.stepCells(coarse, layout, mounts.spacingM);
    }
    return this.stepCells(coarse, layout, mounts.spacingM / 2);
  }

  private leastUseful(layout: Layout, count: number): number[] {
    if (layout.length === 1) return [0];
    const scoresWithout = layout.map((_, index) => this.score(layout.toSpliced(index, 1)));
    return range(layout.length)
      .sort((a, b) => scoresWithout[b] - scoresWithout[a])
      .slice(0, count);
  }

  /** Moves or turns one cell at a time by one step, for as long as that raises the score. */
  private stepCells(scorer: Scorer, start: Layout, stepM: number): Layout {
    let layout = start;
    let active = range(layout.length);
    for (let pass = 0; pass < MAX_PASSES && active.length > 0; pass++) {
      const moved = active.filter((index) => {
        const before = layout;
        layout = this.moveCell(scorer, layout, index, this.mounts.neighboursOf(layout[index], stepM));
        return layout !== before;
      });
      // One cell's move may let any other cell improve, so the second pass tries all again. Later passes try only the cells that moved.
      active = pass === 0 && moved.length > 0 ? active : moved;
    }
    return layout;
  }

  /** Moves one cell to the best of its choices if that raises the score. Otherwise it returns the same layout object. */
  private moveCell(scorer: Scorer, layout: Layout, index: number, choices: readonly Mount[]): Layout {
    const others = scorer.receivedPowerOf(layout.toSpliced(index, 1));
    const { mount, score } = this.bestMount(scorer, others, [layout[index], ...choices]);
    const improves = score > scorer.scoreWith(others, layout[index]) + MIN_GAIN / layout.length;
    return improves ? layout.with(index, mount) : layout;
  }

  private bestMount(
    scorer: Scorer,
    received: ReceivedPower,
    mounts: readonly Mount[],
  ): { mount: Mount; score: number } {
    let best = { mount: mounts[0], score: -Infinity };
    for (const mount of mounts) {
      this.task.checkpoint();
      const score = scorer.scoreWith(received, mount);
      if (score > best.score) best = { mount, score };
    }
    return best;
  }
}
