import { least } from 'd3-array';
import { silent, type Task } from '../../base/task';
import { assess } from './assess';
import { LocalSearch } from './local-search';
import type { Layout, PlacementProblem } from './problem';
import type { CurvePoint, PlacementProgress } from './result';
import { SHORTFALL_WEIGHT } from './scorer';
import { MAX_PLACED_CELLS } from './settings';

/** The curve of results against the cell count goes on for this many cells after the answer. */
export const EXTRA_CURVE_CELLS = 3;
/** Refining a layout may close a shortfall of up to this size. */
const REFINABLE_SHORTFALL = 0.05;
/** A shortfall of up to this size on the coarse grid may vanish on a finer one. */
const GRID_TOLERANCE = 0.004;
/** The search gives up after this many added cells, plus one for each floor, have brought no improvement. */
const PATIENCE_CELLS = 4;
/** An added cell is an improvement if it lowers the shortfall by this much, or by a tenth of what is left. */
const MIN_IMPROVEMENT = 0.002;

/** The best layout found for one count. */
interface Solution {
  layout: Layout;
  point: CurvePoint;
  shortfall: number;
}

/** Progress towards a given count, fitted to timed searches. Each cell takes longer to place than the one before. */
const progressByCount = (cells: number, count: number): number =>
  (cells / (count + EXTRA_CURVE_CELLS)) ** 1.3;
/** Progress towards the targets, fitted likewise. The last few layouts take longest, since they are refined. */
const progressByShortfall = (shortfall: number): number => {
  const reached = Math.max(0, 1 - shortfall);
  return 0.3 * reached ** 2 + 0.4 * reached ** 25;
};

/** Finds a layout for each number of new cells in turn, starting each from the layout with one cell fewer. */
export class CountSearch {
  /** [number of new cells] the best layout found so far. */
  readonly solutions: Solution[] = [];
  private readonly localSearch: LocalSearch;
  private progress = 0;

  constructor(
    private readonly problem: PlacementProblem,
    private readonly task: Task<PlacementProgress>,
  ) {
    this.localSearch = new LocalSearch(problem, silent(task));
    this.solutions.push(this.verify([]));
  }

  /** The best layout of `count` new cells. */
  bestForCount(count: number): Solution {
    while (this.solutions.length <= count) {
      const solution = this.addCell();
      this.report(progressByCount(solution.layout.length, count), solution);
    }
    const solution = this.solutions[count];
    if (count === 0) return solution;
    const refined = this.estimate(this.localSearch.refine(solution.layout));
    return refined.shortfall <= solution.shortfall ? refined : solution;
  }

  /** The layout with the fewest new cells that meets the targets. If none does, the layout after which more cells stopped helping. */
  fewestMeetingTargets(): Solution {
    const patience = PATIENCE_CELLS + this.problem.baseScenario.floors.length;
    let [best, solution] = [this.solutions[0], this.solutions[0]];
    let [topScore, lastImprovedCount] = [-Infinity, 0];
    while (solution.shortfall > 0 || solution.point.cells === 0) {
      const count = this.solutions.length;
      if (count > Math.min(MAX_PLACED_CELLS, lastImprovedCount + patience))
        return this.bestForCount(best.layout.length);
      solution = this.solutions[count] = this.closeShortfall(this.addCell());
      const score = this.localSearch.targetScore(solution.layout);
      const lowersShortfall =
        solution.shortfall < best.shortfall - Math.min(MIN_IMPROVEMENT, best.shortfall / 10);
      // One target may be out of reach while another, such as that of a further floor, still improves.
      const raisesScore = score > topScore + SHORTFALL_WEIGHT * MIN_IMPROVEMENT;
      if (lowersShortfall || raisesScore) lastImprovedCount = count;
      const isNoWorse = solution.shortfall <= best.shortfall + MIN_IMPROVEMENT;
      if (lowersShortfall || (raisesScore && isNoWorse) || best.point.cells === 0) best = solution;
      if (raisesScore) topScore = score;
      this.report(progressByShortfall(solution.shortfall), best);
    }
    return this.removeSpareCells(solution);
  }

  /** Adds the few counts after the answer that the curve shows. */
  extendCurve(answer: Solution): void {
    const count = answer.layout.length;
    this.solutions[count] = answer;
    while (this.solutions.length <= count + EXTRA_CURVE_CELLS) {
      this.addCell();
      this.report(1 - (count + EXTRA_CURVE_CELLS + 1 - this.solutions.length) / 30, answer);
    }
  }

  private addCell(): Solution {
    const { layout } = this.solutions[this.solutions.length - 1];
    const solution = this.estimate(this.localSearch.withCellAdded(layout));
    this.solutions.push(solution);
    return solution;
  }

  /** Refines a layout that is near the targets. If it still misses them, the regular grids of the same count are tried too. */
  private closeShortfall(solution: Solution): Solution {
    if (solution.shortfall > REFINABLE_SHORTFALL) return solution;
    const refined = this.verify(this.localSearch.refine(solution.layout));
    if (refined.shortfall === 0) return refined;
    const others = [solution.layout, ...this.localSearch.mounts.regularGrids(solution.layout.length)];
    const verified = [refined, ...others.map((layout) => this.verify(layout))];
    return least(verified, ({ shortfall }) => shortfall) ?? solution;
  }

  /** Removes cells for as long as the rest can be moved to meet the targets. */
  private removeSpareCells(solution: Solution): Solution {
    if (solution.layout.length < 2) return solution;
    for (const layout of this.localSearch.withCellRemoved(solution.layout)) {
      const unrefined = this.verify(layout);
      const isRefinable = unrefined.shortfall > 0 && unrefined.shortfall <= REFINABLE_SHORTFALL;
      const fewer = isRefinable ? this.verify(this.localSearch.refine(layout)) : unrefined;
      if (fewer.shortfall > 0) continue;
      this.report(this.progress + (0.9 - this.progress) / 2, fewer);
      return this.removeSpareCells((this.solutions[layout.length] = fewer));
    }
    return solution;
  }

  /** Assesses a layout on a coarse grid, which is enough for the curve. */
  private estimate(layout: Layout): Solution {
    this.task.checkpoint();
    const { point, shortfall } = assess(this.problem, layout, 'quick');
    return { layout, point, shortfall };
  }

  /** Assesses a layout strictly: its shortfall is 0 only if it meets the targets on the maps' grid and on a finer, shifted one. */
  private verify(layout: Layout): Solution {
    const { problem, task } = this;
    const quick = this.estimate(layout);
    if (quick.shortfall > GRID_TOLERANCE) return quick;
    const { point, shortfall } = assess(problem, layout, 'app');
    task.checkpoint();
    if (shortfall > 0) return { layout, point, shortfall };
    return { layout, point, shortfall: assess(problem, layout, 'shifted').shortfall };
  }

  private report(share: number, { layout, point }: Solution): void {
    this.progress = Math.max(this.progress, share);
    const { cells } = this.solutions[this.solutions.length - 1].point;
    this.task.report({ cells, share: this.progress, soFar: { layout, point } });
  }
}
