import type { Scenario } from '../../model/schema';
import type { FloorRunRecord } from '../../simulation/runs/run-record';
import { applyPlan, isPresentPlan } from '../../simulation/static-plan/power-plan';
import type { Strategy } from '../../simulation/strategies/strategies';

/**
 * The scenario with the carrier settings and masks that a run found for a strategy. It is null if the run has no such plan, or
 * if the plan changes nothing. `scenario` must have the content that the run froze.
 */
export function withRunPlan(
  run: FloorRunRecord,
  strategy: Strategy,
  scenario = run.input.scenario,
): Scenario | null {
  const { plan, masks } = run.summary.strategies[strategy] ?? {};
  return plan && !isPresentPlan(scenario, plan, masks) ? applyPlan(scenario, plan, masks) : null;
}
