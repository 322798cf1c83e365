import { range, sort, sum } from 'd3-array';
import { once } from '../../base/memo';
import { NO_TASK, silent, type Task } from '../../base/task';
import type { Scenario } from '../../model/schema';
import {
  MAX_BACKOFF_DB,
  equalPlan,
  onlyOn,
  presentPlan,
  roundCell,
  sharesOf,
  withinBudget,
  type CellPlan,
  type PowerPlan,
} from './power-plan';
import { coverageGuards, type Guard } from './coverage-guard';
import { followPrices, STEPS } from './price-steps';
import { reusePlan } from './reuse';
import { TrainingSet, type Score } from './training';

/** A carrier this far under its cell's strongest is tried as off. */
const OFF_BELOW_DB = [6, 12, 20];
const ROUNDINGS_PER_START = 6;
const MAX_TRIALS = 100;
const MAX_PASSES = 2 * (STEPS + ROUNDINGS_PER_START) + MAX_TRIALS + 10;
/** Smaller gains on the training drops are mostly their noise. */
const MIN_GAIN = 5e-4;

/** The plans of one cell that lie a step away. The prices do not see borders move, nor a jump to another carrier; these do. */
function neighbours(cell: CellPlan): CellPlan[] {
  const shifted = (db: number, only?: number): CellPlan =>
    cell.map((each, m) => (each === null || (only ?? m) !== m ? each : each + db));
  const toggled = (carrier: number): CellPlan[] => {
    const on = (m: number): boolean => (cell[m] === null) === (m === carrier);
    return cell.some((_, m) => on(m)) ? [onlyOn(cell.length, on)] : [];
  };
  const carriers = range(cell.length);
  return [
    shifted(2),
    shifted(-2),
    shifted(-1),
    [...cell.slice(1), cell[0]],
    ...carriers.flatMap(toggled),
    ...carriers.map((m) => shifted(3, m)),
  ].filter((each) => withinBudget(each) && each.every((db) => (db ?? 0) <= MAX_BACKOFF_DB));
}

/** Finds the plans of one run. They depend on the scenario and the settings alone, so every worker finds the same. */
export class StaticPlanner {
  private readonly training = once(() => this.trainingSet(0));
  private readonly scores = new Map<string, Score>();

  constructor(
    readonly scenario: Scenario,
    private readonly settings: { alpha: number; seed: number; minPowerShare: number },
    private readonly task: Task = NO_TASK,
  ) {}

  readonly reuse = once(() => reusePlan(this.training().conflicts(), this.scenario.radio.carriers));

  /** The progress counts passes over the training drops against the most that the search may need. */
  optimise(): PowerPlan {
    const { scenario, settings, task } = this;
    let passes = 0;
    this.training().onPass = () => task.report({ share: Math.min(0.99, ++passes / MAX_PASSES) });
    const guards = coverageGuards(scenario, silent(task));
    const present = presentPlan(scenario);
    const starts = [equalPlan(scenario), this.reuse()];
    const mostLost = this.score(present).lostUsers;
    const allowed: Guard = (plan) =>
      plan.every((cell) => sum(sharesOf(cell)) >= settings.minPowerShare - 1e-9) &&
      guards.quick(plan) &&
      this.score(plan).lostUsers <= mostLost;
    const rounded = starts.flatMap((start) => this.roundings(followPrices(this.training(), start), allowed));
    const ranked = sort(
      [present, ...starts.filter(allowed), ...rounded],
      (plan) => -this.score(plan).fairRate,
    );
    const trained = [...this.polish(ranked[0], allowed).reverse(), ...ranked].find(guards.exact) ?? present;
    // Fresh drops decide, so that a plan that only fits the training drops loses to a baseline.
    const validation = this.trainingSet(1);
    const finalists = [present, trained, ...starts.filter((plan) => allowed(plan) && guards.exact(plan))];
    const [winner] = sort(finalists, (plan) => -validation.score(plan).fairRate);
    task.report({ share: 1 });
    return winner;
  }

  private trainingSet(set: number): TrainingSet {
    return new TrainingSet(this.scenario, this.settings.seed, set, this.settings.alpha, this.task);
  }

  private score(plan: PowerPlan): Score {
    const key = JSON.stringify(plan);
    const score = this.scores.get(key) ?? this.training().score(plan);
    this.scores.set(key, score);
    return score;
  }

  /** The last few that are allowed. Where the prices lead out of the targets, those come from early in the trail. */
  private roundings(trail: number[][][], allowed: Guard): PowerPlan[] {
    const found = new Map<string, PowerPlan>();
    for (const plan of trail.toReversed()) {
      if (found.size >= ROUNDINGS_PER_START) break;
      for (const offBelowDb of OFF_BELOW_DB) {
        const rounded = plan.map((cell) => roundCell(cell, offBelowDb));
        if (allowed(rounded)) found.set(JSON.stringify(rounded), rounded);
      }
    }
    return [...found.values()];
  }

  /** Each better plan that changing one cell at a time finds. */
  private polish(start: PowerPlan, allowed: Guard): PowerPlan[] {
    const trail = [start];
    const lastTrial = this.scores.size + MAX_TRIALS;
    const moveCount = 4 + 2 * start[0].length;
    for (let before = 0; before < trail.length;) {
      before = trail.length;
      // Every cell gets its first move before any gets a second, in case the trials run out.
      for (let move = 0; move < moveCount; move++) {
        for (let c = 0; c < start.length && this.scores.size < lastTrial; c++) {
          const plan = trail[trail.length - 1];
          const cell = neighbours(plan[c]).at(move);
          const trial = cell && plan.with(c, cell);
          if (
            trial &&
            allowed(trial) &&
            this.score(trial).fairRate > (1 + MIN_GAIN) * this.score(plan).fairRate
          )
            trail.push(trial);
        }
      }
    }
    return trail;
  }
}
