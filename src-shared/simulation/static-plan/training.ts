import { range } from 'd3-array';
import { NO_TASK, type Task } from '../../base/task';
import { fromDb, subcarrierNoiseDbm } from '../../link/levels';
import { LIMITS } from '../../model/limits';
import { totalUsers } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import { fairRate } from '../../solver/paper/utility';
import type { Problem } from '../../solver/problem/problem';
import { fixedPowerPrices, solveUncoordinated, type PowerPrices } from '../../solver/uncoordinated';
import { DropMaker, type Drop } from '../drops/drop';
import { applyPlan, equalPlan, sharesOf, type PowerPlan } from './power-plan';

const WANTED_USERS = 1500;
const DROPS = { least: 8, most: 60 };
/** Numbers in the channels of one set: 160 MB. */
const MAX_NUMBERS = 2e7;

export interface Score {
  fairRate: number;
  /** Users who are served at equal power, and not under the plan. */
  lostUsers: number;
}

/** Drops that no run is scored on. As in a real network, users follow the strongest signal, so a plan also moves cell borders. */
export class TrainingSet {
  /** Called before each pass over the drops. */
  onPass?: () => void;
  private readonly drops: Drop[];
  /** The least mean SNR that is served. */
  private readonly servedSnr: number;

  /** Sets with different `set` numbers share no drops. */
  constructor(
    scenario: Scenario,
    seed: number,
    set: number,
    private readonly alpha: number,
    private readonly task: Task = NO_TASK,
  ) {
    const maker = new DropMaker(applyPlan(scenario, equalPlan(scenario)), seed);
    const draw = (i: number): Drop => maker.draw(LIMITS.drops + set * DROPS.most + i, task);
    const first = draw(0);
    const wanted = Math.max(DROPS.least, WANTED_USERS / totalUsers(scenario));
    const count = Math.ceil(Math.min(wanted, DROPS.most, MAX_NUMBERS / first.problem.channels.length));
    this.drops = [first, ...range(1, count).map(draw)];
    this.servedSnr = fromDb(scenario.radio.unservedBelowDbm - subcarrierNoiseDbm(scenario.radio));
  }

  /** [cell][cell] how much each pair's users would suffer from sharing a carrier. */
  conflicts(): number[][] {
    const cells = range(this.drops[0].problem.txAntennas.length);
    const weights = cells.map(() => cells.map(() => 0));
    for (const { amplitudes, problem } of this.drops) {
      problem.servingCell.forEach((own, user) => {
        amplitudes.forEach((row, other) => {
          if (other === own) return;
          const harm = row[user] ** 2 / (row[user] ** 2 + amplitudes[own][user] ** 2 + 1);
          weights[own][other] += harm;
          weights[other][own] += harm;
        });
      });
    }
    return weights;
  }

  score(plan: PowerPlan): Score {
    const powers = plan.flatMap(sharesOf);
    const cases = this.under(plan);
    const rates = cases.flatMap(({ problem }) => {
      this.task.checkpoint();
      return [...solveUncoordinated(problem, this.alpha, { powers }).rates];
    });
    return {
      fairRate: fairRate(rates, this.alpha),
      lostUsers: cases.reduce((lost, { lostUsers }) => lost + lostUsers, 0),
    };
  }

  /** The sums over the drops, in a common but arbitrary unit. */
  prices(plan: PowerPlan): Omit<PowerPrices, 'logScale'> {
    const powers = plan.flatMap(sharesOf);
    const each = this.under(plan).map(
      ({ problem }) => (this.task.checkpoint(), fixedPowerPrices(problem, this.alpha, powers)),
    );
    const logScale = Math.max(...each.map((prices) => prices.logScale));
    const total = (field: 'gains' | 'prices'): number[] =>
      powers.map((_, i) =>
        each.reduce((sum, one) => sum + one[field][i] * Math.exp(one.logScale - logScale), 0),
      );
    return { gains: total('gains'), prices: total('prices') };
  }

  private under(plan: PowerPlan): { problem: Problem; lostUsers: number }[] {
    this.onPass?.();
    const strongest = plan.map((cell) => Math.max(...sharesOf(cell)));
    return this.drops.map(({ amplitudes, problem }) => {
      const servingCell = new Int32Array(problem.servingCell.length);
      const snrs = new Float64Array(servingCell.length);
      amplitudes.forEach((row, cell) => {
        for (let user = 0; user < row.length; user++) {
          const snr = row[user] ** 2 * strongest[cell];
          if (snr <= snrs[user]) continue;
          snrs[user] = snr;
          servingCell[user] = cell;
        }
      });
      return {
        problem: { ...problem, servingCell },
        lostUsers: snrs.filter((snr) => snr < this.servedSnr * (1 - 1e-9)).length,
      };
    });
  }
}
