import { once } from '../../base/memo';
import { silent, type Task } from '../../base/task';
import type { Scenario } from '../../model/schema';
import { MaskTrainer, type TrainedMasks } from '../masks/mask-trainer';
import type { ClashFinder, Standing } from '../static-plan/guard';
import { byPlan, type FixedPlan, type PowerPlan } from '../static-plan/power-plan';
import { StaticPlanner } from '../static-plan/search';
import type { RunSettings } from '../strategies/run-settings';
import { methodOf, type Strategy } from '../strategies/strategies';

/** The pieces of work that find a run's plans. Each depends on its argument alone, so any worker may take any of them. */
export interface PlanSteps {
  /** A strategy's carrier powers. Only this step reports progress. */
  powers(strategy: Strategy): PowerPlan;
  /** The plans of carrier powers that masks are trained on. The first is the one that they must beat. */
  bases(none: null): PowerPlan[];
  train(search: { base: PowerPlan; start: number; keptMeans?: number[] }): TrainedMasks;
  standings(plan: FixedPlan): Standing[];
  /** The fair rate on drops with fading, which no search has seen. */
  validate(plan: FixedPlan): number;
}

export type PlanStep = { [Name in keyof PlanSteps]: [Name, Parameters<PlanSteps[Name]>[0]] }[keyof PlanSteps];

export function planSteps(
  scenario: Scenario,
  settings: RunSettings,
  task: Task,
  findClashes?: ClashFinder,
): PlanSteps {
  const planner = once(() => new StaticPlanner(scenario, settings, task, findClashes));
  const trainerOn = byPlan((base: PowerPlan) => new MaskTrainer(scenario, base, settings, silent(task)));
  return {
    powers(strategy) {
      const method = methodOf(strategy);
      if (method.kind !== 'plan') throw new Error(`The strategy ${strategy} has no plan.`);
      return method.findPlan(planner());
    },
    bases: () => planner().maskBases(),
    train: ({ base, start, keptMeans }) => trainerOn(base).train(start, keptMeans),
    standings: (plan) => planner().guard().standings(plan),
    validate: (plan) => planner().validate(plan),
  };
}

export function runPlanStep(steps: PlanSteps, [name, argument]: PlanStep): unknown {
  return steps[name](argument as never);
}

/** A search yields batches of steps that may run side by side, and gets their results back in the same order. */
export type Planning<Result> = Generator<PlanStep[], Result, unknown[]>;

/** A step, with a place for its result. */
export class Asked<Name extends keyof PlanSteps> {
  result!: ReturnType<PlanSteps[Name]>;
  isDone = false;

  constructor(
    readonly name: Name,
    readonly argument: Parameters<PlanSteps[Name]>[0],
  ) {}
}

/** Has each of the steps done that is not done yet, and fills in its result. */
export function* together(...asked: Asked<keyof PlanSteps>[]): Planning<void> {
  const open = [...new Set(asked)].filter(({ isDone }) => !isDone);
  if (open.length === 0) return;
  const results = yield open.map(({ name, argument }) => [name, argument] as PlanStep);
  open.forEach((each, i) => Object.assign(each, { result: results[i], isDone: true }));
}
