import { permute } from 'd3-array';
import { once } from '../../base/memo';
import { NO_TASK, silent, type Task } from '../../base/task';
import { mbpsPerNat } from '../../link/levels';
import { airtimeNeeded, MAX_LOAD } from '../../link/load';
import { evenSubbands, subbandPowers, type SubbandPowers } from '../../link/subbands';
import { randomStream } from '../../maths/random';
import { allCells } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import { classifyLinks } from '../../solver/network/link-classes';
import { Network } from '../../solver/network/network';
import type { Signalling } from '../../solver/paper/algorithms/exchange';
import { usersByCell, type Problem } from '../../solver/problem/problem';
import { splitIntoSubbands, sumOverSubbands } from '../../solver/problem/subbands';
import type { Solution } from '../../solver/solve';
import { solveUncoordinated } from '../../solver/uncoordinated';
import { ChannelMemory } from '../drops/channel-memory';
import { DropMaker, type Drop } from '../drops/drop';
import { estimateChannels } from '../drops/estimation';
import type { User } from '../drops/users';
import { SlowPricing } from '../masks/slow-pricing';
import { findPlans, type RunPlans } from '../planning/find-plans';
import type { SlotOutcome, SlotReferee } from '../slots/referee';
import { applyPlan, type MaskPlan, type PowerPlan } from '../static-plan/power-plan';
import type { RunSettings } from '../strategies/run-settings';
import {
  BASELINE,
  strategyEntries,
  usesSolver,
  methodOf,
  type ByStrategy,
  type Strategy,
  type SolverMethod,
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
  masks?: MaskPlan;
  /** Present if the run is checked slot by slot. */
  slots?: SlotOutcome;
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

/** What the cells send in one drop under one strategy. `problem` is split into the sub-bands that they use. */
interface Transmission {
  problem: Problem;
  solution: Pick<Solution, 'rates' | 'fullRates' | 'allocation'>;
}

/** Computes the drops of one floor-plan run. */
export class FloorRun {
  readonly drops: DropMaker;
  private readonly toMbps: number;
  private readonly configured: SubbandPowers;
  /** The widths of the sub-bands on which the live strategies work. */
  private readonly liveWidths: number[];
  private readonly slowPricing = once(
    () => new SlowPricing(this.scenario, this.settings, this.drops.externalShares),
  );
  /** A plan is scored by a run of the scenario with the plan applied, so a planner who applies it gets the same figures. */
  private readonly plannedRuns = once(() => {
    const { scenario, settings } = this;
    return strategyEntries(this.plans ?? findPlans(scenario, settings)).map(([strategy, fixed]) => ({
      strategy,
      fixed,
      run: new FloorRun(
        applyPlan(scenario, fixed.plan, fixed.masks),
        { ...settings, strategies: [BASELINE] },
        {},
      ),
    }));
  });

  /** Without `plans`, the first drop finds those that the settings ask for. */
  constructor(
    private readonly scenario: Scenario,
    private readonly settings: RunSettings,
    private readonly plans?: RunPlans,
  ) {
    this.drops = new DropMaker(scenario, settings.seed, settings.minPowerShare);
    this.toMbps = mbpsPerNat(scenario.radio);
    this.configured = subbandPowers(scenario.radio, allCells(scenario));
    this.liveWidths = evenSubbands(scenario.radio, settings.subbands).map(({ width }) => width);
  }

  /** With a `referee`, each strategy is also simulated slot by slot. */
  compute(index: number, runTask: Task = NO_TASK, referee?: SlotReferee): DropResult {
    const { seed, strategies, channelErrorDb } = this.settings;
    const task = silent(runTask);
    // The plans are scored first, because their drops reuse the channel memory of the drop below.
    const planned: ByStrategy<StrategyOutcome> = {};
    for (const { strategy, fixed, run } of this.plannedRuns()) {
      const result = run.compute(index, task, referee);
      const servingCells = result.users.map(({ cell }) => cell);
      planned[strategy] = { ...outcomeOf(result, BASELINE), ...fixed, servingCells };
    }

    const drop = this.drops.draw(index, task, trueChannels.take);
    const random = randomStream(seed, index, 'estimation');
    const estimate =
      channelErrorDb !== null && estimateChannels(drop, channelErrorDb, random, estimatedChannels.take);
    const solver = this.solverOn(drop.problem, index, task);
    const estimateSolver = estimate && this.solverOn(estimate, index, task);
    const slowPowers = once(() => ({
      widths: this.liveWidths,
      powers: this.slowPricing().powers(drop, randomStream(seed, index, 'slow'), task),
    }));
    const outcomeUnder = (method: StrategyMethod): StrategyOutcome => {
      task.checkpoint();
      const fixedPowers = (): SubbandPowers =>
        method.kind === 'mean-gains' ? slowPowers() : this.configured;
      const sent = usesSolver(method) ? solver.solve(method) : this.send(drop, fixedPowers());
      const outcome = usesSolver(method) ? this.solved(drop, method, solver) : this.unsolved(drop, sent);
      // No network could repeat the central search as the channels move, so it is not checked.
      if (referee && method.kind !== 'central') {
        const pricing = method.kind === 'distributed' ? method.pricing : undefined;
        const decision = { problem: sent.problem, allocation: sent.solution.allocation, pricing };
        outcome.slots = referee.check(drop, index, decision, task);
      }
      if (!estimateSolver) return outcome;
      const rates = usesSolver(method)
        ? this.estimatedRates(drop, method, estimateSolver)
        : this.send(drop, fixedPowers(), estimateSolver.problem).solution.rates;
      return { ...outcome, estimatedRatesMbps: this.userRatesMbps(drop, rates) };
    };
    return {
      users: drop.users.map(({ floor, zone, at }, k) => ({ floor, zone, at, cell: drop.servingCell[k] })),
      strategies: Object.fromEntries(strategies.map((id) => [id, planned[id] ?? outcomeUnder(methodOf(id))])),
    };
  }

  /** The solver for the true or the estimated channels of one drop. */
  solverOn(problem: Problem, index: number, task: Task = NO_TASK): StrategySolver {
    const { settings, liveWidths } = this;
    return new StrategySolver(problem, settings, `${settings.seed}/${index}`, task, liveWidths);
  }

  /** Converts the solver's rates of the served users to a rate in Mbit/s for every user. */
  userRatesMbps(drop: Drop, rates: Float64Array): number[] {
    return perUser(drop, rates, 0).map((rate) => rate * this.toMbps);
  }

  /** Sends at the given powers, each user with its own precoder. With an `estimate`, the cells choose precoders and shares on that. */
  send(drop: Drop, { widths, powers } = this.configured, estimate?: Problem): Transmission {
    const { alpha, strategies, iteration } = this.settings;
    const problem = splitIntoSubbands(drop.problem, widths);
    const classifiesLinks = strategies.map(methodOf).some(usesSolver) && !iteration.allLinks;
    const [known, actual] = estimate ? [splitIntoSubbands(estimate, widths), problem] : [problem, undefined];
    return { problem, solution: solveUncoordinated(known, alpha, { powers, actual, classifiesLinks }) };
  }

  private unsolved(drop: Drop, sent: Transmission): StrategyOutcome {
    const signalling = { messages: 0, bytes: 0 };
    return { ...this.score(drop, sent), historyMbps: [], converged: true, signalling };
  }

  private solved(drop: Drop, method: SolverMethod, solver: StrategySolver): StrategyOutcome {
    const { problem, solution } = solver.solve(method);
    return {
      ...this.score(drop, { problem, solution }),
      ...(this.settings.reassociate && { servingCells: perUser(drop, problem.servingCell, -1) }),
      historyMbps: solution.history.map((rate) => rate * this.toMbps),
      converged: solution.converged,
      signalling: solution.signalling,
    };
  }

  /** The fields of an outcome that every method computes in the same way. */
  private score(
    drop: Drop,
    { problem, solution }: Transmission,
  ): Pick<StrategyOutcome, 'ratesMbps' | 'powerShares' | 'movedUsers' | 'loads'> {
    const demands = drop.served.map((user) => this.demandMbps(drop.users[user]) / this.toMbps);
    return {
      ratesMbps: this.userRatesMbps(drop, solution.rates),
      powerShares: sumOverSubbands(solution.allocation.powers, problem.subbandWidths.length),
      movedUsers: problem.servingCell.filter((cell, k) => cell !== drop.problem.servingCell[k]).length,
      loads: usersByCell(problem).map((users) =>
        Math.min(MAX_LOAD, airtimeNeeded(permute(demands, users), permute(solution.fullRates, users))),
      ),
    };
  }

  private demandMbps({ floor, zone }: User): number {
    return this.scenario.floors[floor].zones[zone].demandMbps;
  }

  /** The rates on the true channels of an allocation that was chosen on the estimated channels. */
  private estimatedRates(drop: Drop, method: SolverMethod, estimateSolver: StrategySolver): Float64Array {
    const { problem, solution } = estimateSolver.solve(method);
    const { servingCell } = problem;
    const whole =
      servingCell === estimateSolver.problem.servingCell ? drop.problem : { ...drop.problem, servingCell };
    const actual = splitIntoSubbands(whole, problem.subbandWidths);
    const linkClasses = solution.linkClasses && classifyLinks(actual);
    return new Network(actual, this.settings.alpha, solution.allocation, linkClasses).rates();
  }
}
