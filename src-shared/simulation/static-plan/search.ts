import { range, sort } from 'd3-array';
import { once } from '../../base/memo';
import { NO_TASK, silent, type Task } from '../../base/task';
import { powerLimitsOf, type PowerLimits } from '../../link/power-limits';
import { allCells } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import { PlanGuard, type ClashFinder } from './guard';
import {
  byPlan,
  equalPlan,
  fitPlan,
  fitToLimits,
  isSamePlan,
  type FixedPlan,
  maxBackoffDb,
  onlyOn,
  presentPlan,
  roundCell,
  underUpperBounds,
  withinLimits,
  type CellPlan,
  type PowerPlan,
} from './power-plan';
import { followPrices, PRICE_STEPS } from './price-steps';
import { reusePlan } from './reuse';
import { TrainingSet } from './training';

/** The rounding tries each of these thresholds, and turns off carriers that are this far below their cell's strongest. */
const OFF_BELOW_DB = [6, 12, 20];
const ROUNDINGS_PER_START = 6;
const MAX_TRIALS = 100;
const MAX_PASSES = 2 * (PRICE_STEPS + ROUNDINGS_PER_START) + MAX_TRIALS + 10;
/** A smaller gain on the training drops is mostly sampling noise. */
const MIN_GAIN = 5e-4;

type PlanTest = (plan: PowerPlan) => boolean;

/** The local search's moves for one cell. They find what prices cannot: a shift of cell borders, or a switch of carrier. */
function cellMoves(cell: CellPlan, limits: PowerLimits): CellPlan[] {
  const shifted = (db: number, only?: number): CellPlan =>
    cell.map((each, m) => (each === null || (only ?? m) !== m ? each : each + db));
  const toggled = (carrier: number): CellPlan[] => {
    const on = (m: number): boolean => (cell[m] === null) === (m === carrier);
    return cell.some((_, m) => on(m))
      ? [fitToLimits(onlyOn(cell.length, on), { ...limits, minTotal: 0 })]
      : [];
  };
  const carriers = range(cell.length);
  return [
    shifted(2),
    shifted(-2),
    shifted(-1),
    [...cell.slice(1), cell[0]],
    ...carriers.flatMap(toggled),
    ...carriers.map((m) => shifted(3, m)),
  ].filter((each) => underUpperBounds(each, limits) && each.every((db) => (db ?? 0) <= maxBackoffDb(limits)));
}

/** Finds the carrier powers of one run's plans. They depend on the scenario and the settings alone. */
export class StaticPlanner {
  private readonly training = once(() => this.trainingSet(0));
  private readonly validation = once(() => this.trainingSet(1));
  readonly guard = once(() => new PlanGuard(this.scenario, this.findClashes, silent(this.task)));
  private scoredPlans = 0;
  private readonly score = byPlan((plan: PowerPlan) => {
    this.scoredPlans++;
    return this.training().score(plan);
  });
  /** [cell] */
  private readonly limits: PowerLimits[];

  constructor(
    readonly scenario: Scenario,
    private readonly settings: { alpha: number; seed: number; minPowerShare: number },
    private readonly task: Task = NO_TASK,
    private readonly findClashes?: ClashFinder,
  ) {
    this.limits = allCells(scenario).map((cell) => powerLimitsOf(scenario, cell, settings.minPowerShare));
  }

  readonly reuse = once(() =>
    fitPlan(this.scenario, reusePlan(this.training().conflicts(), this.scenario.radio.carriers)),
  );

  /** Follows the prices from two starts, rounds the results and improves the best by local search. Progress counts passes over the training drops. */
  optimise(): PowerPlan {
    const { scenario, limits, task } = this;
    let passes = 0;
    this.training().onPass = () => task.report({ share: Math.min(0.99, ++passes / MAX_PASSES) });
    const guard = this.guard();
    const starts = [equalPlan(scenario), this.reuse()];
    const present = this.baseline();
    const keepsDemand: PlanTest = (plan) => guard.keepsDemand(plan, present);
    const keepsAll: PlanTest = (plan) => guard.keepsAll(plan, present);
    const maxLostUsers = this.score(present).lostUsers;
    const allowed: PlanTest = (plan) =>
      plan.every((cell, c) => withinLimits(cell, limits[c])) &&
      guard.keepsCoarseCoverage(plan, present) &&
      this.score(plan).lostUsers <= maxLostUsers;
    const rounded = starts.flatMap((start) =>
      this.roundings(followPrices(this.training(), start, limits), allowed),
    );
    const candidates = [present, ...starts.filter(allowed), ...rounded];
    const ranked = sort(candidates, (plan) => -this.score(plan).fairRate);
    const improved = this.improveLocally(ranked.find(keepsDemand) ?? present, allowed, keepsDemand);
    const trained = [...improved.reverse(), ...ranked].find(keepsAll) ?? present;
    // The winner is chosen on fresh drops, so that a plan that overfits the training drops loses to a baseline.
    const finalists = [present, trained, ...starts.filter((plan) => allowed(plan) && keepsAll(plan))];
    const [winner] = sort(finalists, (plan) => -this.validate({ plan }));
    return winner;
  }

  /** The fair rate on drops that no search has seen. */
  validate({ plan, masks }: FixedPlan): number {
    return this.validation().score(plan, masks).fairRate;
  }

  /** The plans that masks are trained on: the baseline, and equal power if that is as safe. Carriers that are off leave masks less room. */
  maskBases(): PowerPlan[] {
    const [baseline, equal] = [this.baseline(), equalPlan(this.scenario)];
    return isSamePlan(equal, baseline) || !this.guard().keepsAll(equal, baseline)
      ? [baseline]
      : [baseline, equal];
  }

  /**
   * The plan that all others must do no worse than. It is the present plan, brought within the limits. If that loses a requirement
   * that the cells meet as they are configured, the first simple plan that keeps all such requirements takes its place.
   */
  private baseline(): PowerPlan {
    const { scenario } = this;
    const configured = presentPlan(scenario);
    const fitted = fitPlan(scenario, configured);
    if (isSamePlan(fitted, configured)) return fitted;
    // Under a limit on the total power, a single carrier gives the strongest signal.
    const singleCarriers = this.reuse().map((cell) =>
      onlyOn(cell.length, (m) => m === cell.findIndex((db) => db !== null)),
    );
    const others = [equalPlan(scenario), this.reuse(), fitPlan(scenario, singleCarriers)];
    return [fitted, ...others].find((plan) => this.guard().keepsPasses(plan, configured)) ?? fitted;
  }

  private trainingSet(set: number): TrainingSet {
    return new TrainingSet(this.scenario, this.settings.seed, set, this.settings.alpha, this.task);
  }

  /** Rounds the last few steps that give an allowed plan. If the prices lead away from the coverage targets, these are early steps. */
  private roundings(plans: number[][][], allowed: PlanTest): PowerPlan[] {
    const found = new Map<string, PowerPlan>();
    for (const plan of plans.toReversed()) {
      if (found.size >= ROUNDINGS_PER_START) break;
      for (const offBelowDb of OFF_BELOW_DB) {
        const rounded = plan.map((cell, c) => roundCell(cell, offBelowDb, this.limits[c]));
        if (allowed(rounded)) found.set(JSON.stringify(rounded), rounded);
      }
    }
    return [...found.values()];
  }

  /** A local search that changes one cell at a time. It returns the start and each improvement, in order. Only an improvement is put to the slow test `confirmed`. */
  private improveLocally(start: PowerPlan, allowed: PlanTest, confirmed: PlanTest): PowerPlan[] {
    const plans = [start];
    const lastTrial = this.scoredPlans + MAX_TRIALS;
    const moveCount = 4 + 2 * start[0].length;
    for (let before = 0; before < plans.length;) {
      before = plans.length;
      // Every cell gets its first move before any gets a second, in case the trials run out.
      for (let move = 0; move < moveCount; move++) {
        for (let c = 0; c < start.length && this.scoredPlans < lastTrial; c++) {
          const plan = plans[plans.length - 1];
          const cell = cellMoves(plan[c], this.limits[c]).at(move);
          const trial = cell && plan.with(c, cell);
          if (!trial || !allowed(trial)) continue;
          const gains = this.score(trial).fairRate > (1 + MIN_GAIN) * this.score(plan).fairRate;
          if (gains && confirmed(trial)) plans.push(trial);
        }
      }
    }
    return plans;
  }
}
