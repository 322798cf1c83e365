import { range, sort } from 'd3-array';
import type { Task } from '../../base/task';
import { allCells } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import { setbacks, type Standing } from '../static-plan/guard';
import {
  isPresentPlan,
  isSamePlan,
  presentMasks,
  presentPlan,
  type FixedPlan,
  type PowerPlan,
} from '../static-plan/power-plan';
import { Asked, together, type Planning } from './plan-steps';

/** The random starts of a search, and the maximum rounds in which it is repeated with more of the power kept. */
const EFFORT = { small: { starts: 4, rounds: 6 }, large: { starts: 1, rounds: 3 } };
const LATER_STARTS = 2;
/** On more cells, the search for carrier powers takes minutes, and its few trials reach too few of the cells to gain. */
const MAX_SMALL_CELLS = 40;
/** Under masks, the share for which a missed requirement holds may fall by this much. One that is met must stay met. */
const MISSED_SLACK = 0.02;
/** A smaller gain on the validation drops is mostly sampling noise. */
const MIN_GAIN = 0.002;

/** The searches on one plan of carrier powers. `keptMeans` is [cell]: the share of its power that its mask must keep. */
interface Attempt {
  base: PowerPlan;
  keptMeans: number[];
  searches: Asked<'train'>[];
}

function attempt(base: PowerPlan, starts: number, keptMeans = base.map(() => 0)): Attempt {
  return {
    base,
    keptMeans,
    searches: range(starts).map((start) => new Asked('train', { base, start, keptMeans })),
  };
}

/** The best masks of an attempt, with the steps that judge them. */
function finalist({ base, keptMeans, searches }: Attempt) {
  const { masks, means } = searches
    .map(({ result }) => result)
    .reduce((a, b) => (b.fairRate > a.fairRate ? b : a));
  const found: FixedPlan = { plan: base, masks: masks.some(({ length }) => length > 0) ? masks : undefined };
  return {
    found,
    keptMeans,
    means,
    standings: new Asked('standings', found),
    validated: new Asked('validate', found),
  };
}

/** The next attempt, in which the cells at fault keep `share` of the power that their masks took away. */
function retry(
  { found, keptMeans, means }: ReturnType<typeof finalist>,
  faults: Standing[],
  share: number,
): Attempt {
  const blamed = new Set(faults.flatMap(({ cells }) => cells));
  // The later rounds hold all cells back, in case the fault lies with a neighbour.
  const raised = keptMeans.map((kept, c) =>
    blamed.has(c) || share > 0.5 ? means[c] + share * (1 - means[c]) : kept,
  );
  return attempt(found.plan, LATER_STARTS, raised);
}

/**
 * The best masks that keep every requirement. Masks cannot move cell borders, so they are also trained on top of the `rival`
 * plan of carrier powers, which wins if they do not beat it. The steps `alongside` merely share the pool with the first searches.
 */
export function* planMasks(
  scenario: Scenario,
  rival: Asked<'powers'>,
  alongside: Asked<'powers'>[],
  task: Task,
): Planning<FixedPlan> {
  const isSmall = allCells(scenario).length <= MAX_SMALL_CELLS;
  const { starts, rounds } = isSmall ? EFFORT.small : EFFORT.large;
  const bases = new Asked('bases', null);
  yield* together(bases);

  const [baseline] = bases.result;
  const configured = { plan: presentPlan(scenario), masks: presentMasks(scenario) };
  const unmasked = new Asked('standings', { plan: baseline });
  const asConfigured = isPresentPlan(scenario, baseline) ? unmasked : new Asked('standings', configured);
  let attempts = bases.result.map((base) => attempt(base, starts));
  const searches = (): Asked<'train'>[] => attempts.flatMap((each) => each.searches);
  yield* together(...(isSmall ? [rival] : []), ...alongside, ...searches(), unmasked, asConfigured);

  const broken = (after: Standing[]): Standing[] => setbacks(asConfigured.result, after, { slack: Infinity });
  // If a requirement holds only thanks to the present masks, they stay unless other masks keep it too.
  const needsMasks = configured.masks !== undefined && broken(unmasked.result).length > 0;
  let best: FixedPlan = { plan: baseline, masks: needsMasks ? configured.masks : undefined };
  let toBeat = new Asked('validate', { plan: baseline });
  if (isSmall && !needsMasks && !isSamePlan(rival.result, baseline)) {
    best = { plan: rival.result };
    toBeat = new Asked('validate', best);
    attempts.push(attempt(rival.result, LATER_STARTS));
  }

  for (let round = 1; attempts.length > 0; round++) {
    task.report({ share: 1 - 0.5 ** round });
    yield* together(...searches());
    const finalists = attempts.map(finalist);
    yield* together(...finalists.flatMap(({ standings, validated }) => [standings, validated]), toBeat);
    attempts = [];
    for (const each of sort(finalists, ({ validated }) => -validated.result)) {
      if (!(each.validated.result > (1 + MIN_GAIN) * toBeat.result)) break;
      const after = each.standings.result;
      const faults = [...broken(after), ...setbacks(unmasked.result, after, { slack: MISSED_SLACK })];
      if (faults.length === 0) [best, toBeat] = [each.found, each.validated];
      else if (round < rounds) attempts.push(retry(each, faults, round / rounds));
    }
  }
  return best;
}
