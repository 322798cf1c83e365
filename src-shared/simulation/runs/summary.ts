import { max, range } from 'd3-array';
import { NO_TASK, type Task } from '../../base/task';
import { coverageKpis, type CoverageKpis } from '../../coverage/coverage-kpis';
import { mapAllFloors } from '../../coverage/floor-maps';
import { checkTargets, type TargetResult } from '../../coverage/targets';
import { toDb } from '../../link/levels';
import { average, concatenated, percentiles } from '../../maths/statistics';
import { allCells } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import { fairRateGain, type Gain } from '../kpis/gains';
import { rateKpis, type RateKpis, type RateSample } from '../kpis/kpis';
import { partialResultOf, type PartialResult } from '../kpis/partial-result';
import { summariseSlots, type CheckedSample, type SlotSummary } from '../slots/slot-summary';
import { applyPlan, sharesOf, type MaskPlan, type PowerPlan } from '../static-plan/power-plan';
import type { RunSettings } from '../strategies/run-settings';
import {
  BASELINE,
  hasBaselines,
  isCentral,
  pricingOf,
  STRATEGY_INFO,
  type ByStrategy,
  type Strategy,
} from '../strategies/strategies';
import type { Assessment } from './assessment';
import { outcomeOf, type DropResult } from './floor-run';
import { summariseLadder, type CellCurve, type LadderSummary } from './ladder';

/** The figures that come from a scenario's coverage maps and need no drops. */
export interface MapSummary {
  coverage: CoverageKpis;
  targets: TargetResult[];
  /** Runs of engine 3 and earlier have none. */
  assessment?: Assessment;
}

export interface StrategySummary extends RateKpis {
  /** The KPIs when the cells decide on estimated channels. */
  estimated?: RateKpis;
  /** Present if the strategy was checked slot by slot. */
  slots?: SlotSummary;
  /** [percent] the percentiles of the user rates, from 0 to 100. */
  percentilesMbps: number[];
  /** [iteration] the fair rate, averaged over the drops. A drop that has stopped iterating keeps its last value. */
  convergenceMbps: number[];
  /** [cell][carrier] the power, averaged in watts over the drops, or null if the carrier was always off. */
  powersDbm: (number | null)[][];
  /** The fixed powers, if the strategy is a plan. `powersDbm` then holds these powers, without the masks, and not means. */
  plan?: PowerPlan;
  /** The plan's masks, if it has any. */
  masks?: MaskPlan;
  /** The coverage and the verdict with the plan applied. */
  mapped?: MapSummary;
  /** The share of users with a demand whose rate meets it, or null if no user has a demand. */
  demandMetShare: number | null;
  /** [cell] the mean share of its airtime that the demand needs. */
  loads: number[];
  /** [cell] the share of drops in which the load is above 1. */
  overloadedShares: number[];
  convergedShare: number;
  /** The number of iterations. This field and the following ones are means over the drops. */
  sweeps: number;
  messages: number;
  signallingBytes: number;
  movedUsers: number;
}

interface StaticPlanSummary {
  baselines: Strategy[];
  /** The gains of the plan and of the strategies that coordinate live. `over` is in the order of `baselines`. */
  gains: { strategy: Strategy; over: (Gain | null)[] }[];
}

export interface FloorSummary extends MapSummary {
  staticPlan?: StaticPlanSummary;
  /** Runs of earlier releases have none. */
  ladder?: ByStrategy<LadderSummary>;
  /** Only a run that measures further cells has it. */
  cellCurve?: CellCurve;
  strategies: ByStrategy<StrategySummary>;
  /** [cell] the mean number of users whose strongest cell it is. */
  cellUsers: number[];
}

function meanHistory(histories: readonly number[][]): number[] {
  return range(max(histories, (history) => history.length) ?? 0).map((iteration) =>
    average(histories, (history) => history[Math.min(iteration, history.length - 1)]),
  );
}

export function rateSamples(
  drops: readonly DropResult[],
  strategy: Strategy,
  field: 'ratesMbps' | 'estimatedRatesMbps' = 'ratesMbps',
): RateSample[] {
  return drops.map((drop) => {
    const outcome = outcomeOf(drop, strategy);
    const servingCells = outcome.servingCells ?? drop.users.map(({ cell }) => cell);
    return { ratesMbps: outcome[field] ?? [], served: servingCells.map((cell) => cell >= 0) };
  });
}

function checkedSamples(drops: readonly DropResult[], strategy: Strategy): CheckedSample[] {
  const samples = rateSamples(drops, strategy);
  return drops.map((drop, i) => ({ ...samples[i], slots: outcomeOf(drop, strategy).slots }));
}

export function partialDropResults({ strategies, alpha }: RunSettings, drop: DropResult): PartialResult[] {
  return strategies.map((strategy) => ({
    ...partialResultOf(STRATEGY_INFO[strategy].name, rateSamples([drop], strategy)[0], alpha),
    colour: STRATEGY_INFO[strategy].colour,
    baseline: STRATEGY_INFO[BASELINE].name,
  }));
}

export function summariseMaps(
  scenario: Scenario,
  task: Task = NO_TASK,
  maps = mapAllFloors(scenario, task),
): MapSummary {
  return { coverage: coverageKpis(maps, scenario.targets), targets: checkTargets(maps, scenario.targets) };
}

function demandMetShare(scenario: Scenario, drops: readonly DropResult[], strategy: Strategy): number | null {
  let [met, withDemand] = [0, 0];
  for (const drop of drops) {
    const { ratesMbps } = outcomeOf(drop, strategy);
    drop.users.forEach(({ floor, zone }, user) => {
      const { demandMbps } = scenario.floors[floor].zones[zone];
      if (demandMbps <= 0) return;
      withDemand++;
      if (ratesMbps[user] >= demandMbps) met++;
    });
  }
  return withDemand > 0 ? met / withDemand : null;
}

function summariseStrategy(
  scenario: Scenario,
  settings: RunSettings,
  drops: readonly DropResult[],
  strategy: Strategy,
  summariseDesign: (design: Scenario, strategy: Strategy) => MapSummary,
): StrategySummary {
  const cells = allCells(scenario);
  const { carriers } = scenario.radio;
  const outcomes = drops.map((drop) => outcomeOf(drop, strategy));
  const { plan, masks } = outcomes[0];
  return {
    ...rateKpis(rateSamples(drops, strategy), settings.alpha),
    ...(settings.channelErrorDb !== null && {
      estimated: rateKpis(rateSamples(drops, strategy, 'estimatedRatesMbps'), settings.alpha),
    }),
    ...(outcomes[0].slots && {
      slots: summariseSlots(checkedSamples(drops, strategy), checkedSamples(drops, BASELINE), settings.alpha),
    }),
    percentilesMbps: percentiles(concatenated(outcomes.map((outcome) => outcome.ratesMbps))),
    convergenceMbps: meanHistory(outcomes.map((outcome) => outcome.historyMbps)),
    powersDbm: cells.map(({ powerDbm }, cell) =>
      range(carriers).map((m) => {
        const share = plan
          ? sharesOf(plan[cell])[m]
          : average(outcomes, (outcome) => outcome.powerShares[cell * carriers + m]);
        return share > 0 ? powerDbm + toDb(share) : null;
      }),
    ),
    plan,
    masks,
    mapped: plan && summariseDesign(applyPlan(scenario, plan, masks), strategy),
    demandMetShare: demandMetShare(scenario, drops, strategy),
    loads: cells.map((_, cell) => average(outcomes, ({ loads }) => loads[cell])),
    overloadedShares: cells.map((_, cell) => average(outcomes, ({ loads }) => Number(loads[cell] > 1))),
    convergedShare: average(outcomes, (outcome) => Number(outcome.converged)),
    sweeps: average(outcomes, (outcome) => Math.max(0, outcome.historyMbps.length - 1)),
    messages: average(outcomes, (outcome) => outcome.signalling.messages),
    signallingBytes: average(outcomes, (outcome) => outcome.signalling.bytes),
    movedUsers: average(outcomes, (outcome) => outcome.movedUsers),
  };
}

function summariseStaticPlan(
  { strategies, alpha }: RunSettings,
  drops: readonly DropResult[],
): StaticPlanSummary | undefined {
  const wanted = strategies.flatMap((strategy) => STRATEGY_INFO[strategy].baselines ?? []);
  const baselines = strategies.filter((strategy) => wanted.includes(strategy));
  if (baselines.length === 0) return undefined;
  return {
    baselines,
    gains: strategies
      .filter(
        (strategy) =>
          (strategy !== BASELINE && STRATEGY_INFO[strategy].onLadder) ||
          hasBaselines(strategy) ||
          pricingOf(strategy) ||
          isCentral(strategy),
      )
      .map((strategy) => ({
        strategy,
        over: baselines.map((baseline) =>
          fairRateGain(rateSamples(drops, strategy), rateSamples(drops, baseline), alpha),
        ),
      })),
  };
}

/** `summariseDesign` is asked about the scenario, and about the design that each fixed plan makes of it. */
export function summariseFloorRun(
  scenario: Scenario,
  settings: RunSettings,
  drops: readonly DropResult[],
  summariseDesign: (design: Scenario, strategy: Strategy) => MapSummary = (design) => summariseMaps(design),
): FloorSummary {
  const cellUsers = allCells(scenario).map(() => 0);
  for (const { users } of drops) for (const { cell } of users) if (cell >= 0) cellUsers[cell]++;
  return {
    strategies: Object.fromEntries(
      settings.strategies.map((id) => [
        id,
        summariseStrategy(scenario, settings, drops, id, summariseDesign),
      ]),
    ),
    staticPlan: summariseStaticPlan(settings, drops),
    ladder: summariseLadder(settings, (strategy) => rateSamples(drops, strategy)),
    ...summariseDesign(scenario, BASELINE),
    cellUsers: cellUsers.map((count) => count / drops.length),
  };
}
