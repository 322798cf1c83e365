import type { Point } from '../geometry/point';
import { mbpsPerNat } from '../radio/levels';
import { randomStream } from '../random';
import type { Scenario } from '../scenario/schema';
import type { Signalling } from '../solver/exchange';
import { Network } from '../solver/network';
import { usersByCell, type Problem } from '../solver/problem';
import type { Solution } from '../solver/solve';
import { solveUncoordinated } from '../solver/uncoordinated';
import { DropMaker, type Drop } from './drop';
import { estimateChannels } from './estimation';
import { airtimeNeeded } from './load';
import type { RunSettings } from './run-settings';
import type { ByStrategy, Strategy } from './strategies';
import { StrategySolver } from './strategy-solver';
import type { User } from './users';

/** A user whom a strategy starves would need endless airtime, and would swamp every mean. */
const MOST_LOAD = 10;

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
  /** [cell] the share of its airtime that its users' demand needs. */
  loads: number[];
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
    private readonly scenario: Scenario,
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
    const { alpha } = this.settings;
    const demandsMbps = drop.served.map((user) => this.demandMbps(drop.users[user]));
    const common = (
      problem: Problem,
      { rates, allocation }: Pick<Solution, 'rates' | 'allocation'>,
      fullRates: number[][],
    ) => ({
      ratesMbps: this.userRatesMbps(drop, rates),
      powerShares: Array.from(allocation.powers),
      movedUsers: problem.servingCell.filter((cell, k) => cell !== drop.problem.servingCell[k]).length,
      loads: usersByCell(problem).map((users) =>
        Math.min(
          MOST_LOAD,
          airtimeNeeded(
            users.map((k) => demandsMbps[k] / this.toMbps),
            users.map((k) => fullRates[k]),
          ),
        ),
      ),
    });
    if (strategy === 'uncoordinated') {
      const solution = solveUncoordinated(drop.problem, alpha, { powers: drop.configuredPowers });
      return {
        ...common(drop.problem, solution, solution.fullRates),
        historyMbps: [],
        converged: true,
        signalling: { messages: 0, bytes: 0 },
      };
    }
    const { problem, solution } = solver.solve(strategy);
    const { history, converged, signalling } = solution;
    return {
      ...common(problem, solution, new Network(problem, alpha, solution.allocation).fullRates()),
      historyMbps: history.map((rate) => rate * this.toMbps),
      converged,
      signalling,
    };
  }

  private demandMbps({ floor, zone }: User): number {
    return this.scenario.floors[floor].zones[zone].demandMbps;
  }

  /** Decides on the estimate, and scores on the true channels. */
  private trueRates(drop: Drop, strategy: Strategy, estimate: Problem, misled: StrategySolver): Float64Array {
    const { alpha } = this.settings;
    if (strategy === 'uncoordinated')
      return solveUncoordinated(estimate, alpha, { powers: drop.configuredPowers, actual: drop.problem })
        .rates;
    const { problem, solution } = misled.solve(strategy);
    return new Network({ ...problem, channels: drop.problem.channels }, alpha, solution.allocation).rates();
  }
}
