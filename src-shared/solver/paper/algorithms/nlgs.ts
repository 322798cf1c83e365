import type { Cell } from '../../problem/cell';
import { shareFloor, type Floors } from '../lower-bounds';
import { PowerStep } from './nlgs-power';
import { PrecoderStep } from './nlgs-precoder';
import type { HeededPrices, UpdateRule } from './update-rule';
import { ScheduleStep } from './nlgs-schedule';

/** Shares are warm-started, so a few passes a sweep keep up with the other variables. */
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

  update(prices: HeededPrices, floors: Floors, beta: number): void {
    const { cell } = this;
    this.power.update(prices.power?.read(cell.logScale) ?? null, floors.power, beta);
    for (let m = 0; m < cell.carriers; m++) {
      this.precoder.update(m, prices.precoder?.read(cell.logScale) ?? null, floors.precoder, beta);
    }
    for (let m = 0; m < cell.carriers; m++) cell.evaluateCarrier(m, 0);
    this.schedule.update(shareFloor(cell, floors), SCHEDULE_PASSES);
  }
}
