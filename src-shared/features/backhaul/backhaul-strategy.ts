import type { RunSettings } from '../../simulation/strategies/run-settings';
import { leadStrategy, pricingOf, strategyFor, type Strategy } from '../../simulation/strategies/strategies';

/** The strategy that a run's backhaul study limits: joint pricing, on sub-bands if the run has that. */
export function backhaulStrategy({ strategies }: RunSettings): Strategy {
  return leadStrategy([strategyFor('joint'), ...strategies.filter((each) => pricingOf(each) === 'joint')]);
}
