import { NO_TASK, type Task } from '../../base/task';
import type { Scenario } from '../../model/schema';
import type { ClashFinder } from '../static-plan/guard';
import type { FixedPlan } from '../static-plan/power-plan';
import type { RunSettings } from '../strategies/run-settings';
import { methodOf, type ByStrategy } from '../strategies/strategies';
import { planMasks } from './plan-masks';
import { Asked, planSteps, runPlanStep, together, type Planning } from './plan-steps';

export type RunPlans = ByStrategy<FixedPlan>;

/** Finds the plans that a run's strategies need. A strategy's plan does not depend on which others the run has. */
export function* planning(scenario: Scenario, { strategies }: RunSettings, task: Task): Planning<RunPlans> {
  // Strategies that find their carrier powers in the same way share one search.
  const searches = new Map<unknown, Asked<'powers'>>();
  const planned = strategies.flatMap((strategy) => {
    const method = methodOf(strategy);
    if (method.kind !== 'plan') return [];
    const search = searches.get(method.findPlan) ?? new Asked('powers', strategy);
    searches.set(method.findPlan, search);
    return { strategy, search, addsMasks: method.addsMasks };
  });
  const unmasked = planned.filter(({ addsMasks }) => !addsMasks).map(({ search }) => search);
  const plans: RunPlans = {};
  for (const { strategy, search, addsMasks } of planned)
    if (addsMasks) plans[strategy] = yield* planMasks(scenario, search, unmasked, task);
  yield* together(...unmasked);
  for (const { strategy, search } of planned) plans[strategy] ??= { plan: search.result };
  return plans;
}

/** Takes all steps in this thread. With `findClashes`, no plan makes a new PCI clash. */
export function findPlans(
  scenario: Scenario,
  settings: RunSettings,
  findClashes?: ClashFinder,
  task: Task = NO_TASK,
): RunPlans {
  const steps = planSteps(scenario, settings, task, findClashes);
  const search = planning(scenario, settings, task);
  for (let next = search.next(); ; next = search.next(next.value.map((step) => runPlanStep(steps, step))))
    if (next.done) return next.value;
}
