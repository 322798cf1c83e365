import { once } from '../../../base/memo';
import type { Task } from '../../../base/task';
import { PlacementProblem, type PlacementInput, type Layout } from '../problem';
import { LocalSearch } from '../scoring/local-search';
import { assessAnswer, confirm, estimate, type GridKind } from './assess';
import { runEdgeRate } from './edge-rate';

/** An edge rate that decides nothing, and is only shown on the curve, takes this share of the drops. */
const ROUGH_SHARE = 0.2;

/**
 * The pieces of a search that take time. Each is a pure function of the input and its arguments, so any thread can compute it.
 * `cacheShare` is this thread's share of the memory for cached path gains.
 */
export function placementSteps({ scenario, settings }: PlacementInput, task: Task, cacheShare = 1) {
  const problem = new PlacementProblem(scenario, settings);
  const search = once(() => new LocalSearch(problem, task, cacheShare));
  return {
    addCell: (layout: Layout, isSpare: boolean) => search().withCellAdded(layout, isSpare),
    spreadCells: (layout: Layout) => search().withCellsSpread(layout),
    startFromGrid: (count: number, isSpare: boolean) => search().fromGrid(count, isSpare),
    regularGrids: (count: number) => search().mounts.regularGrids(count),
    promisingGrids: (count: number, minTargetScore: number) => search().promisingGrids(count, minTargetScore),
    removeCell: (layout: Layout, rank: number) => search().withCellRemoved(layout, rank),
    refine: (layout: Layout) => search().refine(layout),
    targetScore: (layout: Layout) => search().targetScore(layout),
    estimate: (layout: Layout) => estimate(problem, layout, task),
    confirm: (layout: Layout, grid: GridKind) => confirm(problem, layout, grid, task),
    edgeRate: (layout: Layout) => runEdgeRate(problem.scenarioWith(layout), task),
    roughEdgeRate: (layout: Layout) => runEdgeRate(problem.scenarioWith(layout), task, ROUGH_SHARE),
    assessAnswer: (layout: Layout) => assessAnswer(problem, layout, task),
  };
}

export type PlacementSteps = ReturnType<typeof placementSteps>;
export type StepName = keyof PlacementSteps;
/** A step's name, and then its arguments. */
export type Step<Name extends StepName = StepName> = [Name, ...Parameters<PlacementSteps[Name]>];
export type StepResult<Name extends StepName> = ReturnType<PlacementSteps[Name]>;

/** A step on its way to another thread. */
export type AnyStep = [StepName, ...unknown[]];

export function runStep(steps: PlacementSteps, [name, ...args]: AnyStep): unknown {
  return (steps[name] as (...args: unknown[]) => unknown)(...args);
}
