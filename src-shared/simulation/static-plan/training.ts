import { range, sum } from 'd3-array';
import { NO_TASK, type Task } from '../../base/task';
import { fromDb, subcarrierNoiseDbm } from '../../link/levels';
import { LIMITS } from '../../model/limits';
import { totalUsers } from '../../model/queries';
import type { Radio } from '../../model/radio-schema';
import { subbandPowers } from '../../link/subbands';
import { splitIntoSubbands } from '../../solver/problem/subbands';
import type { Scenario } from '../../model/schema';
import { fairRate } from '../../solver/paper/utility';
import type { Problem } from '../../solver/problem/problem';
import { fixedPowerPrices, solveUncoordinated, type PowerPrices } from '../../solver/uncoordinated';
import { DropMaker, type Drop } from '../drops/drop';
import { applyPlan, equalPlan, sharesOf, type MaskPlan, type PowerPlan } from './power-plan';

/** A set has enough drops to hold about this many users, within the limits below. */
const WANTED_USERS = 1500;
const MIN_DROPS = 8;
const MAX_DROPS = 60;
/** The channels of one set take at most 160 MB, even if that leaves fewer than `MIN_DROPS` drops. */
const MAX_CHANNEL_VALUES = 2e7;

/**
 * Where carriers give almost equal rates, the shares take thousands of passes to settle. The fair rate is within about 0.01% after
 * this many passes for each unit of α, which is enough to rank plans.
 */
const SCHEDULE_PASSES = { perAlpha: 40, max: 2000 };

interface Score {
  fairRate: number;
  /** The number of users who are served at equal power but not under the plan. */
  lostUsers: number;
}

/** Drops on which plans are scored, separate from the drops of any run. Users attach to the strongest signal, so a plan also moves cell borders. */
export class TrainingSet {
  /** Called before each pass over the drops. */
  onPass?: () => void;
  private readonly radio: Radio;
  private readonly drops: Drop[];
  private readonly schedulePasses: number;
  /** The minimum mean SNR at which a user is served. */
  private readonly minServedSnr: number;

  /** Sets with different `set` numbers share no drops. */
  constructor(
    scenario: Scenario,
    seed: number,
    set: number,
    private readonly alpha: number,
    private readonly task: Task = NO_TASK,
  ) {
    const maker = new DropMaker(applyPlan(scenario, equalPlan(scenario)), seed);
    const draw = (i: number): Drop => maker.draw(LIMITS.drops + set * MAX_DROPS + i, task);
    this.radio = scenario.radio;
    const first = draw(0);
    const wanted = Math.max(MIN_DROPS, WANTED_USERS / totalUsers(scenario));
    const count = Math.ceil(Math.min(wanted, MAX_DROPS, MAX_CHANNEL_VALUES / first.problem.channels.length));
    this.drops = [first, ...range(1, count).map(draw)];
    this.schedulePasses = Math.min(SCHEDULE_PASSES.max, SCHEDULE_PASSES.perAlpha * Math.max(1, alpha));
    this.minServedSnr = fromDb(scenario.radio.unservedBelowDbm - subcarrierNoiseDbm(scenario.radio));
  }

  /** [cell][cell] how much interference the two cells' users would get if the cells shared a carrier. */
  conflicts(): number[][] {
    const cells = range(this.drops[0].problem.txAntennas.length);
    const weights = cells.map(() => cells.map(() => 0));
    for (const { amplitudes, problem } of this.drops) {
      problem.servingCell.forEach((own, user) => {
        amplitudes.forEach((row, other) => {
          if (other === own) return;
          const interferenceShare = row[user] ** 2 / (row[user] ** 2 + amplitudes[own][user] ** 2 + 1);
          weights[own][other] += interferenceShare;
          weights[other][own] += interferenceShare;
        });
      });
    }
    return weights;
  }

  score(plan: PowerPlan, masks?: MaskPlan): Score {
    const { widths, powers } = subbandPowers(
      this.radio,
      plan.map((carrierBackoffDb, c) => ({ carrierBackoffDb, maskDb: masks?.[c] })),
    );
    const cases = this.problemsUnder(plan);
    const rates = cases.flatMap(({ problem }) => {
      this.task.checkpoint();
      return [
        ...solveUncoordinated(splitIntoSubbands(problem, widths), this.alpha, {
          powers,
          schedulePasses: this.schedulePasses,
        }).rates,
      ];
    });
    return { fairRate: fairRate(rates, this.alpha), lostUsers: sum(cases, ({ lostUsers }) => lostUsers) };
  }

  /** The marginal gain and the price of each power, summed over the drops, in a common but arbitrary unit. */
  prices(plan: PowerPlan): Omit<PowerPrices, 'logScale'> {
    const powers = plan.flatMap(sharesOf);
    const perDrop = this.problemsUnder(plan).map(
      ({ problem }) => (
        this.task.checkpoint(),
        fixedPowerPrices(problem, this.alpha, powers, this.schedulePasses)
      ),
    );
    const logScale = Math.max(...perDrop.map((prices) => prices.logScale));
    const total = (field: 'gains' | 'prices'): number[] =>
      powers.map((_, i) =>
        perDrop.reduce((soFar, drop) => soFar + drop[field][i] * Math.exp(drop.logScale - logScale), 0),
      );
    return { gains: total('gains'), prices: total('prices') };
  }

  /** Each drop's problem, with the users attached to their strongest cell under the plan. */
  private problemsUnder(plan: PowerPlan): { problem: Problem; lostUsers: number }[] {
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
      const lostUsers = snrs.filter((snr) => snr < this.minServedSnr * (1 - 1e-9)).length;
      return { problem: { ...problem, servingCell }, lostUsers };
    });
  }
}
