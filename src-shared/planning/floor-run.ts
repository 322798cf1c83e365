import type { Point } from '../geometry/point';
import { mbpsPerNat } from '../radio/levels';
import { randomStream } from '../random';
import type { Scenario } from '../scenario/schema';
import type { Signalling } from '../solver/exchange';
import { Network } from '../solver/network';
import type { Problem } from '../solver/problem';
import { solveUncoordinated } from '../solver/uncoordinated';
import { DropMaker, type Drop } from './drop';
import { estimateChannels } from './estimation';
import type { RunSettings } from './run-settings';
import type { ByStrategy, Strategy } from './strategies';
import { StrategySolver } from './strategy-solver';

export interface StrategyOutcome {
  /** [user]; 0 for the unserved. */
  ratesMbps: number[];
  /** [user] when the cells decide on estimated channels. */
  estimatedRatesMbps?: number[];
  /** [cell][carrier] as shares of each cell's power. */
  powerShares: number[];
  /** The fair rate before the first sweep and after each; empty where nothing iterates. */
  historyMbps: number[];
  converged: boolean;
  signalling: Signalling;
  /** Served by another cell than their strongest. */
  movedUsers: number;
}

export interface DropResult {
  users: {
    floor: number;
    zone: number;
    at: Point;
    /** The strongest cell, or -1 if unserved. */ cell: number;
  }[];
  strategies: ByStrategy<StrategyOutcome>;
}

/** Works out the drops of one floor-plan run. */
export class FloorRun {
  readonly drops: DropMaker;
  private readonly toMbps: number;

  constructor(
    scenario: Scenario,
    private readonly settings: RunSettings,
  ) {
    this.drops = new DropMaker(scenario, settings.seed, settings.minPowerShare);
    this.toMbps = mbpsPerNat(scenario.radio);
  }

  compute(index: number, checkpoint?: () => void): DropResult {
    const { seed, strategies, channelErrorDb } = this.settings;
    const drop = this.drops.draw(index);
    const solverOn = (problem: Problem): StrategySolver =>
      new StrategySolver(problem, this.settings, `${seed}/${index}`, checkpoint);
    const solver = solverOn(drop.problem);
    const outcomes = strategies.map((strategy) => this.outcome(drop, strategy, solver));
    if (channelErrorDb !== null) {
      const estimate = estimateChannels(drop, channelErrorDb, randomStream(seed, index, 'estimation'));
      const misled = solverOn(estimate);
      strategies.forEach(
        (strategy, i) =>
          (outcomes[i].estimatedRatesMbps = this.userRatesMbps(
            drop,
            this.trueRates(drop, strategy, estimate, misled),
          )),
      );
    }
    return {
      users: drop.users.map(({ floor, zone, at }, user) => ({
        floor,
        zone,
        at,
        cell: drop.servingCell[user],
      })),
      strategies: Object.fromEntries(strategies.map((strategy, i) => [strategy, outcomes[i]])),
    };
  }

  /** The solver's rates of the served users, as Mbit/s of all users. */
  userRatesMbps({ users, served }: Drop, rates: Float64Array): number[] {
    const ratesMbps = users.map(() => 0);
    served.forEach((user, k) => (ratesMbps[user] = rates[k] * this.toMbps));
    return ratesMbps;
  }

  private outcome(drop: Drop, strategy: Strategy, solver: StrategySolver): StrategyOutcome {
    const { problem, solution } =
      strategy === 'uncoordinated'
        ? {
            problem: drop.problem,
            solution: {
              ...solveUncoordinated(drop.problem, this.settings.alpha),
              history: [],
              converged: true,
              signalling: { messages: 0, bytes: 0 },
            },
          }
        : solver.solve(strategy);
    return {
      ratesMbps: this.userRatesMbps(drop, solution.rates),
      powerShares: Array.from(solution.allocation.powers),
      historyMbps: solution.history.map((rate) => rate * this.toMbps),
      converged: solution.converged,
      signalling: solution.signalling,
      movedUsers: problem.servingCell.filter((cell, k) => cell !== drop.problem.servingCell[k]).length,
    };
  }

  /** Decides on the estimate, and scores on the true channels. */
  private trueRates(drop: Drop, strategy: Strategy, estimate: Problem, misled: StrategySolver): Float64Array {
    const { alpha } = this.settings;
    if (strategy === 'uncoordinated') return solveUncoordinated(estimate, alpha, drop.problem).rates;
    const { problem, solution } = misled.solve(strategy);
    return new Network({ ...problem, channels: drop.problem.channels }, alpha, solution.allocation).rates();
  }
}
