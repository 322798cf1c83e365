import { eirp, masks, minimumPower, pci, position } from './cell-rules';
import { coverage } from './coverage';
import { demand } from './demand';
import { outline, scale } from './plan-rules';
import type { Requirement } from './requirement';
import { timeShares } from './time-shares';

/** Everything that the verdict depends on, by its `kind`. Checks that are equally bad keep this order. */
export const REQUIREMENTS: Record<string, Requirement> = {
  scale,
  outline,
  tdd: timeShares,
  coverage,
  demand,
  eirp,
  power: minimumPower,
  mask: masks,
  pci,
  position,
};
