import type { RunPlans } from '../planning/find-plans';
import { strategyEntries } from '../strategies/strategies';
import type { DropResult } from './floor-run';

/** The fixed plans under which a drop was computed. */
export function plansOf(drop: DropResult): RunPlans {
  return Object.fromEntries(
    strategyEntries(drop.strategies).flatMap(([strategy, { plan, masks }]) =>
      plan ? [[strategy, { plan, masks }]] : [],
    ),
  );
}
