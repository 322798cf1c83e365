import type { Cell } from '../../problem/cell';
import { minPower, minShare, type LowerBounds } from '../lower-bounds';
import { evaluateCarrier } from '../rates';
import { PowerStep } from './nlgs-power';
import { PrecoderStep } from './nlgs-precoder';
import { ScheduleStep } from './nlgs-schedule';
import type { StepPrices, UpdateRule } from './update-rule';

/** The shares start from their last values, so a few passes per iteration keep up with the other variables. */
const SCHEDULE_PASSES = 14;

/** Non-linear Gauss-Seidel, section V: each step maximises the cell's surplus, and β^A = 1. */
export class NlgsRule implements UpdateRule {
  private readonly power: PowerStep;
  private readonly precoder: PrecoderStep;
  private readonly schedule: ScheduleStep;

  constructor(private readonly cell: Cell) {
    this.power = new PowerStep(cell);
    this.precoder = new PrecoderStep(cell);
    this.schedule = new ScheduleStep(cell);
  }

  update(prices: StepPrices, bounds: LowerBounds, beta: number): void {
    const { cell } = this;
    this.power.update(prices.power?.read(cell.logScale) ?? null, minPower(cell, bounds), beta);
    for (let m = 0; m < cell.carriers; m++)
      this.precoder.update(m, prices.precoder?.read(cell.logScale) ?? null, bounds.precoder, beta);
    // The power and precoder steps skip the inactive links, but the scheduler needs their rates too.
    for (let m = 0; m < cell.carriers; m++) evaluateCarrier(cell, m, 0);
    this.schedule.update(minShare(cell, bounds), SCHEDULE_PASSES);
  }
}
