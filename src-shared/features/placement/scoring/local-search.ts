import { greatest, range, sort } from 'd3-array';
import { once } from '../../../base/memo';
import type { Task } from '../../../base/task';
import { Mounts } from './mounts';
import type { PlacementProblem, Layout, Mount } from '../problem';
import { Samples } from './samples';
import { Scorer, SHORTFALL_WEIGHT, type ReceivedPower } from './scorer';

/** The number of samples, and the sharpness of the scorer's thresholds, for the search and for refining. */
const COARSE = { pixels: 2500, squarings: 2 } as const;
const FINE = { pixels: 12_000, squarings: 4 } as const;
/** A smaller rise in the score is sampling noise. */
const MIN_GAIN = 1e-3;
const MAX_PASSES = 6;
/** In each round, this many of the least useful cells may jump to any candidate. */
const JUMPING_CELLS = 4;
const JUMP_ROUNDS = 2;
/** The scorer's soft thresholds make a layout that meets the targets seem to miss them, but by less than this share on each floor. */
const MAX_SEEMING_MISS = 0.1;
const PROMISING_GRIDS = 2;

export interface ScoredLayout {
  layout: Layout;
  score: number;
}

/** The moves of the local search. None draws a random number, so the same problem always gives the same answer. */
export class LocalSearch {
  readonly mounts: Mounts;
  private readonly coarse: Scorer;
  private readonly withoutDemand: () => Scorer;
  private readonly fine: () => Scorer;

  /** `cacheShare` is this thread's share of the memory for cached gains. */
  constructor(
    private readonly problem: PlacementProblem,
    private readonly task: Task,
    cacheShare: number,
  ) {
    const samples = new Samples(problem, COARSE.pixels, cacheShare);
    this.coarse = new Scorer(problem, samples, COARSE.squarings);
    this.withoutDemand = once(() => new Scorer(problem, samples, COARSE.squarings, false));
    this.fine = once(
      () => new Scorer(problem, new Samples(problem, FINE.pixels, cacheShare), FINE.squarings),
    );
    this.mounts = new Mounts(problem);
  }

  targetScore(layout: Layout): number {
    this.task.checkpoint();
    return this.coarse.targetScore(layout);
  }

  /** Adds the best candidate to a layout, and improves the result. A spare cell is placed without regard to the loads. */
  withCellAdded(layout: Layout, isSpare: boolean): ScoredLayout {
    const scorer = isSpare ? this.withoutDemand() : this.coarse;
    return this.scored(this.grow(scorer, layout), scorer);
  }

  /**
   * Adds a cell and spreads all cells over the area and the users, and only then moves them for the demand. No single move
   * leads there from an overloaded layout, because a new cell first raises its neighbours' loads.
   */
  withCellsSpread(layout: Layout): ScoredLayout {
    const spread = this.grow(this.withoutDemand(), layout);
    return this.scored(this.stepCells(this.coarse, spread, this.mounts.spacingM / 2));
  }

  /** Improves the best regular grid of `count` cells. It returns null if no grid has that many. */
  fromGrid(count: number, isSpare: boolean): ScoredLayout | null {
    const scorer = isSpare ? this.withoutDemand() : this.coarse;
    const grid = greatest(this.mounts.regularGrids(count), (layout) => this.score(layout, scorer));
    return grid ? this.scored(this.improve(scorer, grid), scorer) : null;
  }

  /** The best few regular grids of `count` cells, among those that may meet the targets as they are. */
  promisingGrids(count: number, minTargetScore: number): Layout[] {
    const { floors } = this.problem.baseScenario;
    const minScore = Math.max(minTargetScore, -SHORTFALL_WEIGHT * MAX_SEEMING_MISS * floors.length);
    const near = this.mounts.regularGrids(count).filter((layout) => this.targetScore(layout) > minScore);
    return sort(near, (layout) => -this.score(layout)).slice(0, PROMISING_GRIDS);
  }

  /** Removes the least useful cell, or the next for a `rank` of 1, and improves the rest. The layout must have at least two cells. */
  withCellRemoved(layout: Layout, rank: number): Layout {
    return this.improve(
      this.coarse,
      layout.toSpliced(this.leastUseful(this.coarse, layout, rank + 1)[rank], 1),
    );
  }

  /** Moves the cells by small steps, scored on the fine samples: first to meet the targets, and then for SINR and even loads. */
  refine(layout: Layout): Layout {
    return [2, 4, 8].reduce(
      (current, divisor) => this.stepCells(this.fine(), current, this.mounts.spacingM / divisor),
      layout,
    );
  }

  private score(layout: Layout, scorer = this.coarse): number {
    this.task.checkpoint();
    return scorer.score(layout);
  }

  private scored(layout: Layout, scorer = this.coarse): ScoredLayout {
    return { layout, score: this.score(layout, scorer) };
  }

  private grow(scorer: Scorer, layout: Layout): Layout {
    const { mount } = this.bestMount(scorer, scorer.receivedPowerOf(layout), this.mounts.candidates);
    return this.improve(scorer, [...layout, mount]);
  }

  /** Alternates small steps of all cells with jumps of the least useful ones. */
  private improve(scorer: Scorer, start: Layout): Layout {
    const { mounts } = this;
    let layout = this.stepCells(scorer, start, mounts.spacingM);
    for (let round = 0; round < JUMP_ROUNDS; round++) {
      const before = layout;
      for (const index of this.leastUseful(scorer, layout, JUMPING_CELLS))
        layout = this.moveCell(scorer, layout, index, mounts.candidates);
      if (layout === before) break;
      layout = this.stepCells(scorer, layout, mounts.spacingM);
    }
    return this.stepCells(scorer, layout, mounts.spacingM / 2);
  }

  private leastUseful(scorer: Scorer, layout: Layout, count: number): number[] {
    if (layout.length === 1) return [0];
    const scoresWithout = layout.map((_, index) => this.score(layout.toSpliced(index, 1), scorer));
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
