import { greatest, range } from 'd3-array';
import type { Task } from '../../../base/task';
import type { Layout, PlacementProblem } from '../problem';
import type { CurvePoint, PlacementProgress } from '../result';
import { SHORTFALL_WEIGHT } from '../scoring/scorer';
import { MAX_PLACED_CELLS } from '../settings';
import { failedKinds, preferred, shortfallOf, targetMiss, type Solution } from './solution';
import type { StepQueue } from './step-queue';
import type { Step } from './steps';

/** Refining a layout may close a shortfall of up to this size. */
const REFINABLE_SHORTFALL = 0.05;
/** A shortfall of up to this size on the coarse grid may vanish on a finer one. */
const GRID_TOLERANCE = 0.004;
/** The search gives up after this many added cells, plus one for each floor, have brought no improvement. */
const PATIENCE_CELLS = 4;
/** An added cell is an improvement if it lowers the shortfall by this much, or by a tenth of what is left. */
const MIN_IMPROVEMENT = 0.002;
/** In judging whether loads can still be brought down, they are assumed to fall this many times as steeply as they did. */
const OPTIMISM = 1.5;
/** A flatter fall is noise: doubling the cells would lower the loads by under 7%. */
const MIN_EXPONENT = 0.1;
/** In open space, the first few cells of a floor add more interference than capacity, so the loads rise before they fall. */
const RISING_CELLS = 4;
/** Before the search gives up, it tries the regular grids of up to this many cells. */
const MAX_GRID_CELLS = 20;
/** It leaves out counts whose load would be over this, even if loads fell with the steepest power of the count that open halls show. */
const MAX_GRID_LOAD = 2;
const MAX_EXPONENT = 1.5;

const improves = (miss: number, best: number): boolean => miss < best - Math.min(MIN_IMPROVEMENT, best / 10);

/** Progress towards a given count, fitted to timed searches. Each cell takes longer to place than the one before. */
const progressByCount = (cells: number, lastCount: number): number => (cells / lastCount) ** 1.3;
/** Progress towards the targets, fitted likewise. The last few layouts take longest, since they are refined. */
const progressByShortfall = ({ meanCoverageMiss, edgeMiss, demandMiss, typicalLoad }: Solution): number => {
  const loadMiss = demandMiss > 0 ? 1 - 1 / Math.max(1, typicalLoad) : 0;
  const reached = Math.max(0, 1 - Math.max(meanCoverageMiss, edgeMiss, loadMiss));
  return 0.3 * reached ** 2 + 0.4 * reached ** 25;
};

/** Finds a layout for each number of new cells in turn, starting each from the layout with one cell fewer. */
export class CountSearch {
  /** [number of new cells] the best layout found so far. */
  readonly solutions: Solution[] = [];
  /** The share of the work that was last reported. */
  progress = 0;
  /** The highest count that the search can still need. */
  private lastCount = MAX_PLACED_CELLS;

  constructor(
    private readonly problem: PlacementProblem,
    private readonly steps: StepQueue,
    private readonly task: Task<PlacementProgress>,
  ) {}

  /** The best layout of `count` new cells. */
  async bestForCount(count: number): Promise<Solution> {
    this.lastCount = count + this.problem.settings.extraCurveCells;
    await this.begin();
    while (this.solutions.length <= count) {
      const solution = await this.addCell();
      await this.report(progressByCount(solution.layout.length, this.lastCount), solution);
    }
    const solution = this.solutions[count];
    if (count === 0) return solution;
    const refined = await this.estimate(await this.steps.get('refine', solution.layout));
    return preferred([refined, solution]);
  }

  /** The layout with the fewest new cells that meets the targets and the demand. If none does, the one that fails least. */
  async fewestMeetingTargets(): Promise<Solution> {
    const patience = PATIENCE_CELLS + this.problem.baseScenario.floors.length;
    await this.begin();
    let [best, solution] = [this.solutions[0], this.solutions[0]];
    let [topScore, minTargetMiss, lastImprovedCount] = [-Infinity, targetMiss(best), 0];
    // For each set of checks that layouts fail, the layout after which more cells stopped helping.
    const bestByFailure = new Map<string, Solution>();
    if (best.point.cells > 0) bestByFailure.set(failedKinds(best).join(), best);
    // The least miss of demand among the layouts that overload no cell. It is not comparable with the miss of those that do.
    let minUnloadedMiss = Infinity;
    while (shortfallOf(solution) > 0 || solution.point.cells === 0) {
      const count = this.solutions.length;
      const hasHope = count <= lastImprovedCount + patience || this.loadsFallFastEnough(patience);
      if (!hasHope || count > MAX_PLACED_CELLS) {
        // If no layout met the targets, a grid must score higher on them than all that were tried.
        const grid = await this.passingGrid(
          minTargetMiss > 0 ? topScore + SHORTFALL_WEIGHT * MIN_IMPROVEMENT : -Infinity,
        );
        if (!grid) return this.bestForCount(best.layout.length);
        solution = this.solutions[grid.layout.length] = grid;
        break;
      }
      solution = this.solutions[count] = await this.closeShortfall(await this.addCell());
      const score = await this.steps.get('targetScore', solution.layout);
      const failure = failedKinds(solution).join();
      const rival = bestByFailure.get(failure);
      const lowersShortfall = !rival || improves(shortfallOf(solution), shortfallOf(rival));
      // One target may be out of reach while another, such as that of a further floor, still improves.
      const raisesScore = score > topScore + SHORTFALL_WEIGHT * MIN_IMPROVEMENT;
      // Where most cells are overloaded, each new cell helps a little, so only the trend of the loads can tell whether to go on.
      const nearsGoal = this.isOverloaded(solution)
        ? improves(targetMiss(solution), minTargetMiss)
        : lowersShortfall;
      const isUnloaded = solution.demandMiss > 0 && (solution.point.highestLoad ?? 0) <= 1;
      const servesMore = isUnloaded && improves(solution.demandMiss, minUnloadedMiss);
      if (servesMore) minUnloadedMiss = solution.demandMiss;
      if (nearsGoal || raisesScore || servesMore) lastImprovedCount = count;
      if (lowersShortfall || (raisesScore && shortfallOf(solution) <= shortfallOf(rival) + MIN_IMPROVEMENT))
        bestByFailure.set(failure, solution);
      best = preferred([...bestByFailure.values()]);
      if (raisesScore) topScore = score;
      minTargetMiss = Math.min(minTargetMiss, targetMiss(solution));
      await this.report(progressByShortfall(solution), best);
    }
    return this.removeSpareCells(solution);
  }

  /** Adds the few counts after the answer that the curve shows. */
  async extendCurve(answer: Solution): Promise<void> {
    const count = answer.layout.length;
    this.lastCount = count + this.problem.settings.extraCurveCells;
    this.solutions[count] = answer;
    while (this.solutions.length <= this.lastCount) {
      await this.addCell();
      await this.report(1 - (this.lastCount + 1 - this.solutions.length) / 30, answer);
    }
  }

  private async begin(): Promise<void> {
    this.expectAfter([], false);
    this.solutions[0] ??= await this.verify([]);
  }

  private isOverloaded({ typicalLoad }: Solution): boolean {
    return this.problem.carriesDemand && typicalLoad > 1;
  }

  /** Whether the loads are above 1, and fall steeply enough with the count to reach 1 within the maximum count. */
  private loadsFallFastEnough(patience: number): boolean {
    const tried = this.solutions.filter(({ point }) => point.cells > 0);
    const last = tried[tried.length - 1];
    const loadOf = ({ typicalLoad, point }: Solution): number =>
      this.isOverloaded(last) ? typicalLoad : (point.highestLoad ?? 0);
    if (last.demandMiss === 0 || loadOf(last) <= 1) return false;
    const start = Math.max(0, tried.length - 1 - Math.max(patience, tried.length >> 1));
    const rising = Math.min(RISING_CELLS * this.problem.baseScenario.floors.length, tried.length - 2);
    const first = greatest(tried.slice(start, rising), loadOf) ?? tried[start];
    const load = Math.min(...tried.slice(-2).map(loadOf));
    // The load is taken to fall as a power of the count.
    const exponent = Math.log(loadOf(first) / load) / Math.log(last.point.cells / first.point.cells);
    return (
      exponent >= MIN_EXPONENT && last.point.cells * load ** (1 / (OPTIMISM * exponent)) <= MAX_PLACED_CELLS
    );
  }

  /** The smallest regular grid that meets everything. Loads can fall abruptly at a count that their trend gives no hint of. */
  private async passingGrid(minTargetScore: number): Promise<Solution | undefined> {
    this.steps.expect([]);
    for (let count = 1; count <= MAX_GRID_CELLS; count++) {
      const { typicalLoad, point, layout } = this.solutions[Math.min(count, this.solutions.length - 1)];
      const load = typicalLoad * (point.cells / (point.cells + count - layout.length)) ** MAX_EXPONENT;
      if (this.problem.carriesDemand && load > MAX_GRID_LOAD) continue;
      const grids = await this.steps.get('promisingGrids', count, minTargetScore);
      const verified = await Promise.all(grids.map((grid) => this.verify(grid)));
      const passing = verified.find((each) => shortfallOf(each) === 0);
      if (passing) return passing;
    }
    return undefined;
  }

  /** Finds the next count's layout. A spare cell that is placed for low loads would hide where it interferes least, so that comes second. */
  private async addCell(): Promise<Solution> {
    const last = this.solutions[this.solutions.length - 1];
    const spare =
      this.problem.carriesDemand && shortfallOf(last) === 0 ? await this.bestStart(last, true) : null;
    const solution = spare && shortfallOf(spare) === 0 ? spare : await this.bestStart(last, false);
    this.solutions.push(solution);
    return solution;
  }

  /** The best of a few independent starts with one more cell, from the last layout and from a regular grid. */
  private async bestStart({ layout: last, demandMiss }: Solution, isSpare: boolean): Promise<Solution> {
    const [grown, ...others] = await Promise.all([
      this.steps.get('addCell', last, isSpare),
      this.steps.get('startFromGrid', last.length + 1, isSpare),
      demandMiss > 0 && last.length > 0 ? this.steps.get('spreadCells', last) : null,
    ]);
    const { layout } =
      greatest([grown, ...others.filter((start) => start !== null)], ({ score }) => score) ?? grown;
    this.expectAfter(layout, isSpare);
    return this.estimate(layout);
  }

  /** Idle threads go on to the next counts while this layout is assessed. */
  private expectAfter(layout: Layout, isSpare: boolean): void {
    const counts = range(layout.length + 1, Math.min(this.lastCount, layout.length + this.steps.threads) + 1);
    const grids = counts.map((count): Step => ['startFromGrid', count, isSpare]);
    const next: Step[] = counts.length > 0 ? [['addCell', layout, isSpare]] : [];
    this.steps.expect([...next, [edgeStep(this.problem), layout], ...grids]);
  }

  /** Refines a layout that is near the targets. If it still misses them, the regular grids of the same count are tried too. */
  private async closeShortfall(solution: Solution): Promise<Solution> {
    if (shortfallOf(solution) > REFINABLE_SHORTFALL) return solution;
    const refined = await this.verify(await this.steps.get('refine', solution.layout));
    if (shortfallOf(refined) === 0) return refined;
    const others = [solution.layout, ...(await this.steps.get('regularGrids', solution.layout.length))];
    const verified = await Promise.all(others.map((layout) => this.verify(layout)));
    return preferred([refined, ...verified]);
  }

  /** Removes cells for as long as the rest can be moved to meet the targets. */
  private async removeSpareCells(solution: Solution): Promise<Solution> {
    if (solution.layout.length < 2) return solution;
    this.steps.expect([['assessAnswer', solution.layout]]);
    const tries = await Promise.all([0, 1].map((rank) => this.withCellRemoved(solution.layout, rank)));
    const fewer = tries.find((each) => shortfallOf(each) === 0);
    if (!fewer) return solution;
    await this.report(this.progress + (0.9 - this.progress) / 2, fewer);
    return this.removeSpareCells((this.solutions[fewer.layout.length] = fewer));
  }

  private async withCellRemoved(from: Layout, rank: number): Promise<Solution> {
    const solution = await this.verify(await this.steps.get('removeCell', from, rank));
    const isRefinable = shortfallOf(solution) > 0 && shortfallOf(solution) <= REFINABLE_SHORTFALL;
    return isRefinable ? this.verify(await this.steps.get('refine', solution.layout)) : solution;
  }

  private async estimate(layout: Layout): Promise<Solution> {
    const { edgeRateMbps } = this.problem.settings;
    const [estimate, edge] = await Promise.all([
      this.steps.get('estimate', layout),
      edgeRateMbps > 0 ? this.steps.get('edgeRate', layout) : null,
    ]);
    const edgeMiss = edgeRateMbps > 0 ? Math.max(0, 1 - (edge?.mbps ?? 0) / edgeRateMbps) : 0;
    return { ...estimate, layout, edgeMiss };
  }

  /** Assesses a layout strictly: its shortfall is 0 only if it meets the targets on the maps' grid and on a finer, shifted one. */
  private async verify(layout: Layout): Promise<Solution> {
    const quick = await this.estimate(layout);
    if (quick.coverageMiss > GRID_TOLERANCE || quick.demandMiss > 0 || quick.edgeMiss > 0) return quick;
    this.steps.expectFirst(['confirm', layout, 'shifted']);
    const onMaps = await this.steps.get('confirm', layout, 'app');
    return {
      ...quick,
      coverageMiss: onMaps > 0 ? onMaps : await this.steps.get('confirm', layout, 'shifted'),
    };
  }

  private async report(share: number, { layout }: Solution): Promise<void> {
    const soFar = { layout, point: await curvePoint(this.problem, this.steps, layout) };
    this.progress = Math.max(this.progress, share);
    const { cells } = this.solutions[this.solutions.length - 1].point;
    this.task.report({ cells, share: this.progress, soFar });
  }
}

/** The edge rate is a whole run's wherever it decides the count. */
function edgeStep({ settings }: PlacementProblem): 'edgeRate' | 'roughEdgeRate' {
  return settings.edgeRateMbps > 0 ? 'edgeRate' : 'roughEdgeRate';
}

export async function curvePoint(
  problem: PlacementProblem,
  steps: StepQueue,
  layout: Layout,
): Promise<CurvePoint> {
  const [{ point }, edge] = await Promise.all([
    steps.get('estimate', layout),
    steps.get(edgeStep(problem), layout),
  ]);
  return { ...point, edgeRateMbps: edge?.mbps ?? null };
}
