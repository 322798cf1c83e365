import { greatest, range } from 'd3-array';
import type { Task } from '../../base/task';
import { allCells } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import { setbacks } from '../static-plan/guard';
import {
  isPresentPlan,
  presentMasks,
  presentPlan,
  type FixedPlan,
  type PowerPlan,
} from '../static-plan/power-plan';
import { Asked, together, type Planning } from './plan-steps';

/** Each search starts this many times, and is repeated in at most this many rounds with more of the power kept. */
const EFFORT = { small: { starts: 4, rounds: 6 }, large: { starts: 2, rounds: 3 } };
const RETRY_STARTS = 2;
const MAX_SMALL_CELLS = 40;
/** Under masks, the share for which a missed requirement holds may fall by this much. One that is met must stay met. */
const MISSED_SLACK = 0.02;
/** A smaller gain on the validation drops is mostly sampling noise. */
const MIN_GAIN = 0.002;
/** Apart from moving cell borders, a plan of carrier powers has not been seen to gain this much where masks gain less. */
const STATIC_REACH = 1.12;

export interface Validated extends FixedPlan {
  fairRate: number;
}

/**
 * The best masks that keep every requirement. If masks set one back, the cells concerned must keep more of their power in the
 * next round. `mayLose` says that a plan of carrier powers might do better, and is quick enough to find.
 */
export function* planMasks(
  scenario: Scenario,

  alongside: Asked<'powers'>[],
  task: Task,
): Planning<{ best: Validated; mayLose: boolean }> {
  const isSmall = allCells(scenario).length <= MAX_SMALL_CELLS;
  const { starts, rounds } = isSmall ? EFFORT.small : EFFORT.large;
  const bases = new Asked('bases', null);
  yield* together(bases);

  const [unmasked] = bases.result;
  const configured = { plan: presentPlan(scenario), masks: presentMasks(scenario) };
  const before = new Asked('standings', { plan: unmasked });
  const asConfigured = isPresentPlan(scenario, unmasked) ? before : new Asked('standings', configured);
  const plain = new Asked('validate', { plan: unmasked });
  const searches = (on: PowerPlan[], count: number, keptMeans?: number[]) =>
    on.flatMap((base) =>
      range(count).map((start) => ({ base, asked: new Asked('train', { base, start, keptMeans }) })),
    );
  let trials = searches(bases.result, starts);
  yield* together(
    ...alongside,
    ...new Set([before, asConfigured]),
    plain,
    ...trials.map(({ asked }) => asked),
  );

  // If a requirement holds only thanks to the present masks, they stay unless better ones keep it too.
  const needsMasks =
    configured.masks && setbacks(asConfigured.result, before.result, { slack: Infinity }).length > 0;
  let best: Validated = {
    plan: unmasked,
    masks: needsMasks ? configured.masks : undefined,
    fairRate: plain.result,
  };
  const { imbalance } = trials[0].asked.result;
  let keptMeans = unmasked.map(() => 0);
  for (let round = 1; ; round++) {
    task.report({ share: 1 - 0.5 ** round });
    const { base, asked } = greatest(trials, (trial) => trial.asked.result.fairRate) ?? trials[0];
    const { masks, means } = asked.result;
    const [after, validated] = [
      new Asked('standings', { plan: base, masks }),
      new Asked('validate', { plan: base, masks }),
    ];
    yield* together(after, validated);
    if (!(validated.result > (1 + MIN_GAIN) * plain.result)) break;
    const blamed = new Set(
      [
        ...setbacks(before.result, after.result, { slack: MISSED_SLACK }),
        ...setbacks(asConfigured.result, after.result, { slack: Infinity }),
      ].flatMap(({ cells }) => cells),
    );
    if (blamed.size === 0)
      best = {
        plan: base,
        masks: masks.some(({ length }) => length > 0) ? masks : undefined,
        fairRate: validated.result,
      };
    if (blamed.size === 0 || round === rounds) break;
    // The steps grow, and the second half of the rounds holds all cells back, in case the fault lies with a neighbour.
    const share = round / rounds;
    keptMeans = keptMeans.map((kept, c) =>
      blamed.has(c) || share > 0.5 ? means[c] + share * (1 - means[c]) : kept,
    );
    trials = searches([base], RETRY_STARTS, keptMeans);
    yield* together(...trials.map((trial) => trial.asked));
  }
  return { best, mayLose: isSmall && !needsMasks && best.fairRate < STATIC_REACH * imbalance * plain.result };
}
