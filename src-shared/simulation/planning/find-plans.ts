import { NO_TASK, type Task } from '../../base/task';
import type { Scenario } from '../../model/schema';
import type { ClashFinder } from '../static-plan/guard';
import type { FixedPlan } from '../static-plan/power-plan';
import type { RunSettings } from '../strategies/run-settings';
import { methodOf, type ByStrategy, type Strategy } from '../strategies/strategies';
import { planMasks } from './plan-masks';
import { Asked, planSteps, runPlanStep, together, type Planning } from './plan-steps';

export type RunPlans = ByStrategy<FixedPlan>;

/** Finds the plans that a run's strategies need. A strategy's plan does not depend on which others the run has. */
export function* planning(scenario: Scenario, { strategies }: RunSettings, task: Task): Planning<RunPlans> {
  const planned = strategies.flatMap((strategy) => {
    const method = methodOf(strategy);
    return method.kind === 'plan' ? { strategy, ...method } : [];
  });
  const powers = planned
    .filter(({ addsMasks }) => !addsMasks)
    .map((each) => ({ ...each, asked: new Asked('powers', each.strategy) }));
  let waiting = powers.map(({ asked }) => asked);
  const masked: [Strategy, FixedPlan][] = [];
  for (const { strategy, findPlan } of planned.filter(({ addsMasks }) => addsMasks)) {
    const { best, mayLose } = yield* planMasks(scenario, waiting, task);
    waiting = [];
    let winner: FixedPlan = { plan: best.plan, masks: best.masks };
    if (mayLose) {
      const known = powers.find((each) => each.findPlan === findPlan)?.asked;
      const rival = known ?? new Asked('powers', strategy);
      if (!known) yield* together(rival);
      const validated = new Asked('validate', { plan: rival.result });
      yield* together(validated);
      if (validated.result > best.fairRate) winner = { plan: rival.result };
    }
    masked.push([strategy, winner]);
  }
  if (waiting.length > 0) yield* together(...waiting);
  return Object.fromEntries([
    ...powers.map(({ strategy, asked }) => [strategy, { plan: asked.result }] as const),
    ...masked,
  ]);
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
