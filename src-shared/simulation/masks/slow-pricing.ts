import { NO_TASK, type Task } from '../../base/task';
import { equipmentOf } from '../../link/equipment';
import { evenPowers, powerLimitsOf } from '../../link/power-limits';
import { evenSubbands } from '../../link/subbands';
import type { Random } from '../../maths/random';
import { allCells } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import type { DropLevels } from '../drops/drop';
import { followMeanPrices } from './level-search';
import { MaskLayout } from './mask-layout';
import { MeanGainNetwork } from './mean-gain-network';
import { rateCurve, type RateCurve } from './rate-curve';

/** Sets the masks of one drop after another, as a controller would from the users' RSRP reports. It never sees the fading. */
export class SlowPricing {
  private readonly layout: MaskLayout;
  /** Both are [cell]. */
  private readonly curves: RateCurve[];
  private readonly minMeans: number[];

  constructor(
    scenario: Scenario,
    private readonly settings: { alpha: number; subbands: number; minPowerShare: number },
    externalShares: readonly number[][],
  ) {
    const cells = allCells(scenario);
    const limits = cells.map((cell) => powerLimitsOf(scenario, cell, settings.minPowerShare));
    this.layout = new MaskLayout(
      evenSubbands(scenario.radio, settings.subbands),
      limits.map(evenPowers),
      externalShares,
    );
    this.curves = cells.map((cell) => rateCurve(equipmentOf(scenario, cell).downlink));
    this.minMeans = this.layout.meansFor(limits);
  }

  /** [cell][carrier][sub-band] the shares of each cell's budget. */
  powers(drop: DropLevels, random: Random, task: Task = NO_TASK): number[] {
    const network = new MeanGainNetwork(this.layout, [drop], this.curves, this.settings.alpha);
    return this.layout.powers(followMeanPrices(network, this.minMeans, random, task));
  }
}
