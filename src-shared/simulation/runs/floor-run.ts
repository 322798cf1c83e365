import { permute } from 'd3-array';
import { NO_TASK, silent, type Task } from '../../base/task';
import { mbpsPerNat } from '../../link/levels';
import { airtimeNeeded, MAX_LOAD } from '../../link/load';
import { randomStream } from '../../maths/random';
import type { Scenario } from '../../model/schema';
import { classifyLinks } from '../../solver/network/link-classes';
import { Network } from '../../solver/network/network';
import type { Signalling } from '../../solver/paper/algorithms/exchange';
import { usersByCell, type Problem } from '../../solver/problem/problem';
import type { Solution } from '../../solver/solve';
import { solveUncoordinated, type UncoordinatedOptions } from '../../solver/uncoordinated';
import { ChannelMemory } from '../drops/channel-memory';
import { DropMaker, type Drop } from '../drops/drop';
import { estimateChannels } from '../drops/estimation';
import type { User } from '../drops/users';
import type { ClashFinder } from '../static-plan/guard';
import { applyPlan, type PowerPlan } from '../static-plan/power-plan';
import { StaticPlanner } from '../static-plan/search';
import type { RunSettings } from '../strategies/run-settings';
import {
  BASELINE,
  isLive,
  methodOf,
  type ByStrategy,
  type Strategy,
  type StrategyMethod,
} from '../strategies/strategies';
import { StrategySolver } from '../strategies/strategy-solver';

const trueChannels = new ChannelMemory();
const estimatedChannels = new ChannelMemory();

export interface StrategyOutcome {
  /** [user] the rate, which is 0 for an unserved user. */
  ratesMbps: number[];
  /** [user] the rate when the cells decide on estimated channels. */
  estimatedRatesMbps?: number[];
  /** [cell][carrier] the transmit power, as a share of the cell's maximum. */
  powerShares: number[];
  /** The fair rate before the first iteration and after each one. It is empty for a strategy with fixed powers. */
  historyMbps: number[];
  converged: boolean;
  signalling: Signalling;
  /** The number of users served by a cell other than their strongest. */
  movedUsers: number;
  /** [user] the serving cell, or -1. Present only if re-association or a plan can make it differ from `users[].cell`. */
  servingCells?: number[];
  /** [cell] the share of its airtime that its users' demand needs. */
  loads: number[];
  /** The fixed powers, if the strategy is a plan. */
  plan?: PowerPlan;
}

export interface DropUser extends Omit<User, 'key'> {
  /** The strongest cell, or -1 if the user is unserved. */
  cell: number;
}

export interface DropResult {
  users: DropUser[];
  strategies: ByStrategy<StrategyOutcome>;
}

export function outcomeOf(drop: DropResult, strategy: Strategy): StrategyOutcome {
  const outcome = drop.strategies[strategy];
  if (!outcome) throw new Error(`The drop has no result for ${strategy}.`);
  return outcome;
}

/** The solver sees only the served users. This expands its values to all users, filling in `unserved`. */
function perUser({ users, served }: Drop, values: ArrayLike<number>, unserved: number): number[] {
  const all = users.map(() => unserved);
  served.forEach((user, k) => (all[user] = values[k]));
  return all;
}

/** Computes the drops of one floor-plan run. */
export class FloorRun {
  readonly drops: DropMaker;
  private readonly toMbps: number;
  /** A plan is scored by a run of the scenario with the plan applied, so a planner who applies it gets the same figures. */
  private plans?: { strategy: Strategy; plan: PowerPlan; run: FloorRun }[];

  /** With `findClashes`, the static plan makes no new PCI clash. */
  constructor(
    private readonly scenario: Scenario,
    private readonly settings: RunSettings,
    private readonly findClashes?: ClashFinder,
  ) {
    this.drops = new DropMaker(scenario, settings.seed, settings.minPowerShare);
    this.toMbps = mbpsPerNat(scenario.radio);
  }

  /** The first call also finds the plans that the settings ask for. Only that search reports progress to the task. */
  compute(index: number, planningTask: Task = NO_TASK): DropResult {
    const { seed, strategies, channelErrorDb } = this.settings;
    this.plans ??= this.findPlans(planningTask);
    const task = silent(planningTask);
    // The plans are scored first, because their drops reuse the channel memory of the drop below.
    const planned: ByStrategy<StrategyOutcome> = {};
    for (const { strategy, plan, run } of this.plans) {
      const result = run.compute(index, task);
      const servingCells = result.users.map(({ cell }) => cell);
      planned[strategy] = { ...outcomeOf(result, BASELINE), plan, servingCells };
    }
    const drop = this.drops.draw(index, task, trueChannels.take);
    const solverOn = (problem: Problem): StrategySolver =>
      new StrategySolver(problem, this.settings, `${seed}/${index}`, task);
    const solver = solverOn(drop.problem);
    const random = randomStream(seed, index, 'estimation');
    const estimateSolver =
      channelErrorDb !== null &&
      solverOn(estimateChannels(drop, channelErrorDb, random, estimatedChannels.take));
    const solved = (method: StrategyMethod): StrategyOutcome => {
      task.checkpoint();
      const outcome = this.outcome(drop, method, solver);
      if (estimateSolver)
        outcome.estimatedRatesMbps = this.userRatesMbps(
          drop,
          this.estimatedRates(drop, method, estimateSolver),
        );
      return outcome;
    };
    return {
      users: drop.users.map(({ floor, zone, at }, k) => ({ floor, zone, at, cell: drop.servingCell[k] })),
      strategies: Object.fromEntries(strategies.map((id) => [id, planned[id] ?? solved(methodOf(id))])),
    };
  }

  /** Converts the solver's rates of the served users to a rate in Mbit/s for every user. */
  userRatesMbps(drop: Drop, rates: Float64Array): number[] {
    return perUser(drop, rates, 0).map((rate) => rate * this.toMbps);
  }

  private findPlans(task: Task): NonNullable<FloorRun['plans']> {
    const { scenario, settings } = this;
    const planner = new StaticPlanner(scenario, settings, task, this.findClashes);
    return settings.strategies.flatMap((strategy) => {
      const method = methodOf(strategy);
      if (method.kind !== 'plan') return [];
      const plan = method.findPlan(planner);
      const run = new FloorRun(applyPlan(scenario, plan), { ...settings, strategies: [BASELINE] });
      return { strategy, plan, run };
    });
  }

  private outcome(drop: Drop, method: StrategyMethod, solver: StrategySolver): StrategyOutcome {
    const { alpha, reassociate } = this.settings;
    if (!isLive(method)) {
      const solution = solveUncoordinated(drop.problem, alpha, this.uncoordinatedOptions(drop));
      const signalling = { messages: 0, bytes: 0 };
      return { ...this.score(drop, drop.problem, solution), historyMbps: [], converged: true, signalling };
    }
    const { problem, solution } = solver.solve(method);
    return {
      ...this.score(drop, problem, solution),
      ...(reassociate && { servingCells: perUser(drop, problem.servingCell, -1) }),
      historyMbps: solution.history.map((rate) => rate * this.toMbps),
      converged: solution.converged,
      signalling: solution.signalling,
    };
  }

  /** The fields of an outcome that every method computes in the same way. */
  private score(
    drop: Drop,
    problem: Problem,
    solution: Pick<Solution, 'rates' | 'fullRates' | 'allocation'>,
  ): Pick<StrategyOutcome, 'ratesMbps' | 'powerShares' | 'movedUsers' | 'loads'> {
    const demands = drop.served.map((user) => this.demandMbps(drop.users[user]) / this.toMbps);
    return {
      ratesMbps: this.userRatesMbps(drop, solution.rates),
      powerShares: Array.from(solution.allocation.powers),
      movedUsers: problem.servingCell.filter((cell, k) => cell !== drop.problem.servingCell[k]).length,
      loads: usersByCell(problem).map((users) =>
        Math.min(MAX_LOAD, airtimeNeeded(permute(demands, users), permute(solution.fullRates, users))),
      ),
    };
  }

  private uncoordinatedOptions({ configuredPowers }: Drop): UncoordinatedOptions {
    const { strategies, iteration } = this.settings;
    const classifiesLinks = strategies.map(methodOf).some(isLive) && !iteration.allLinks;
    return { powers: configuredPowers, classifiesLinks };
  }

  private demandMbps({ floor, zone }: User): number {
    return this.scenario.floors[floor].zones[zone].demandMbps;
  }

  /** The rates on the true channels of an allocation that was chosen on the estimated channels. */
  private estimatedRates(drop: Drop, method: StrategyMethod, estimateSolver: StrategySolver): Float64Array {
    const { alpha } = this.settings;
    const estimate = estimateSolver.problem;
    if (!isLive(method)) {
      const options = { ...this.uncoordinatedOptions(drop), actual: drop.problem };
      return solveUncoordinated(estimate, alpha, options).rates;
    }
    const { problem, solution } = estimateSolver.solve(method);
    const actual =
      problem === estimate ? drop.problem : { ...drop.problem, servingCell: problem.servingCell };
    const linkClasses = solution.linkClasses && classifyLinks(actual);
    return new Network(actual, alpha, solution.allocation, linkClasses).rates();
  }
}
