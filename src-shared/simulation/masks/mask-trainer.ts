import { range } from 'd3-array';
import { once } from '../../base/memo';
import { NO_TASK, type Task } from '../../base/task';
import { equipmentOf } from '../../link/equipment';
import { fromDb, toDb } from '../../link/levels';
import { powerLimitsOf } from '../../link/power-limits';
import { evenSubbands } from '../../link/subbands';
import { randomStream } from '../../maths/random';
import { LIMITS } from '../../model/limits';
import { allCells, totalUsers } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import { DropMaker, type DropLevels } from '../drops/drop';
import { applyPlan, sharesOf, type MaskPlan, type PowerPlan } from '../static-plan/power-plan';
import { followMeanPrices, MIN_LEVEL } from './level-search';
import { MaskLayout } from './mask-layout';
import { MeanGainNetwork } from './mean-gain-network';
import type { SwitchKind } from './patterns';
import { rateCurve } from './rate-curve';
import { SwitchSearch } from './switch-search';

/** The training drops hold about this many users for each cell, within the limits below. */
const USERS_PER_CELL = 300;
const MAX_USERS = 20_000;
const DROPS = { min: 2, max: 100 };
/** The index of the first training drop. It lies beyond those of runs, and of the sets that plans are validated on. */
const FIRST_DROP = 2 * LIMITS.drops;
/** [start] searches for on/off masks start from levels with at least this mean, since the best share of sub-bands varies widely. */
const START_MEANS = [0, 0.45, 0.25, 0.7];
const SETTLING_PASSES = 10;

export interface MaskSettings {
  alpha: number;
  seed: number;
  minPowerShare: number;
  subbands: number;
  masks: 'levels' | SwitchKind;
}

export interface TrainedMasks {
  masks: MaskPlan;
  /** The fair rate that mean gains predict on the training drops. It serves only to rank masks. */
  fairRate: number;
  /** [cell] the share of its unmasked power that the mask leaves it. */
  means: number[];
}

const MAX_DB = Math.round(-toDb(MIN_LEVEL));

const levelOf = (db: number | null): number => (db === null ? 0 : fromDb(-db));

/** Trains masks on top of one plan of carrier powers, which decides the cells' borders. */
export class MaskTrainer {
  private readonly drops: DropMaker;
  private readonly layout: MaskLayout;
  private readonly minMeans: number[];
  private readonly network = once(() => {
    const curves = allCells(this.scenario).map((cell) =>
      rateCurve(equipmentOf(this.scenario, cell).downlink),
    );
    return new MeanGainNetwork(this.layout, this.trainingDrops(), curves, this.settings.alpha);
  });

  constructor(
    private readonly scenario: Scenario,
    plan: PowerPlan,
    private readonly settings: MaskSettings,
    private readonly task: Task = NO_TASK,
  ) {
    this.drops = new DropMaker(applyPlan(scenario, plan), settings.seed);
    const subbands = evenSubbands(scenario.radio, settings.subbands);
    this.layout = new MaskLayout(subbands, plan.map(sharesOf), this.drops.externalShares);
    this.minMeans = this.layout.meansFor(
      allCells(scenario).map((cell) => powerLimitsOf(scenario, cell, settings.minPowerShare)),
    );
  }

  /** One search. The result depends on the arguments alone. `keptMeans` is [cell]: the share of its power that it must keep. */
  train(start: number, keptMeans: readonly number[] = []): TrainedMasks {
    const { layout, settings, task } = this;
    const network = this.network();
    const random = randomStream(settings.seed, 'masks', start);
    const minMeans = this.minMeans.map((min, c) => Math.max(min, keptMeans.at(c) ?? 0));
    const levelsAbove = (mean: number): Float64Array =>
      followMeanPrices(
        network,
        minMeans.map((min) => Math.max(min, mean)),
        random,
        task,
      );
    const found =
      settings.masks === 'levels'
        ? levelsAbove(0)
        : new SwitchSearch(network, settings.masks, minMeans, task).run(
            levelsAbove(START_MEANS[start % START_MEANS.length]),
            random,
          );
    const masksDb = this.rounded(found, minMeans);
    const levels = Float64Array.from(masksDb, levelOf);
    network.load(levels, SETTLING_PASSES);
    return {
      masks: layout.byCarrier(masksDb).map((mask) => (mask.flat().every((db) => db === 0) ? [] : mask)),
      fairRate: network.fairRate(),
      means: range(layout.cells).map((cell) => layout.meanLevel(layout.ofCell(levels, cell), cell)),
    };
  }

  /** [cell][column] in whole dB, with the lowest level off. A cell that had no user to train on keeps its power. */
  private rounded(levels: Float64Array, minMeans: readonly number[]): (number | null)[] {
    const { layout } = this;
    const trained = new Set(this.network().cells.map(({ index }) => index));
    return range(layout.cells).flatMap((cell) => {
      const ceilings = layout.ofCell(layout.ceilings, cell);
      const exactDb = Array.from(layout.ofCell(levels, cell), (level, i) =>
        trained.has(cell) && ceilings[i] > 0 ? 1e-9 - toDb(level) : 0,
      );
      const nearest = exactDb.map((db) => (Math.round(db) >= MAX_DB ? null : Math.round(db)));
      const mean = layout.meanLevel(nearest.map(levelOf), cell);
      // Rounding must neither silence a cell nor take it below its minimum power.
      if (mean > 0 && mean >= minMeans[cell] - 1e-12) return nearest;
      return exactDb.map((db) => Math.min(MAX_DB, Math.floor(db)));
    });
  }

  private *trainingDrops(): Generator<DropLevels> {
    const wanted = Math.min(MAX_USERS, USERS_PER_CELL * this.layout.cells) / totalUsers(this.scenario);
    const count = Math.max(DROPS.min, Math.min(DROPS.max, Math.ceil(wanted)));
    for (let i = 0; i < count; i++) yield this.drops.drawLevels(FIRST_DROP + i, this.task);
  }
}
