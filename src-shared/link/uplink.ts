import { carrierShares } from '../model/cell-types';
import type { Cell, Radio } from '../model/schema';
import type { Equipment } from './equipment';
import { fromDb, mbpsPerNat, subcarriers, THERMAL_NOISE_DBM_PER_HZ, toDb } from './levels';
import { meanRates, type RateTable } from './mean-rate';

/** A user at maximum power spreads it over no more blocks than keep this SNR. */
const MIN_SNR = fromDb(-10);
const SHARE_STEPS = 12;

/** What a user takes of its cell's uplink to send its demand. */
export interface UplinkUse {
  /** The share of the cell's blocks. It is above 1 if the demand is more than the whole cell can carry. */
  share: number;
  /** The power on each subcarrier that the user sends on. */
  powerMw: number;
  /** Whether the user could meet its demand if it had the cell to itself. */
  reachable: boolean;
}

/** The uplink of one cell, on all the carriers that it has on. Gains are ratios, and powers are per subcarrier. */
export class Uplink {
  private readonly subcarriers: number;
  private readonly mbpsPerNat: number;
  private readonly noiseMw: number;
  private readonly targetMw: number;
  private readonly maxPowerMw: number;
  /** [user in sight] */
  private readonly tables: RateTable[];

  constructor(
    private readonly radio: Radio,
    cell: Cell,
    equipment: Equipment,
  ) {
    const carriers = carrierShares(cell, radio.carriers).filter((share) => share > 0).length;
    const thermalDbm = THERMAL_NOISE_DBM_PER_HZ + toDb(1000 * radio.subcarrierKHz);
    this.subcarriers = carriers * subcarriers(radio);
    this.mbpsPerNat = (mbpsPerNat(radio, 'uplink') * carriers) / radio.carriers;
    this.noiseMw = fromDb(thermalDbm + radio.cellNoiseFigureDb + radio.uplinkNoiseRiseDb);
    // P0 is the level of one block at 15 kHz spacing.
    this.targetMw = (fromDb(radio.uplinkTargetDbm) * radio.subcarrierKHz) / 15 / 12;
    this.maxPowerMw = fromDb(radio.userPowerDbm);
    this.tables = [0, fromDb(radio.ricianKDb)].map((ricianK) =>
      meanRates({ limits: equipment.uplink, ricianK }),
    );
  }

  /** The rate of a user who has the cell to itself. */
  rateMbps(gain: number, sight: number, interferenceMw: number): number {
    const share = this.maxShare(gain);
    return share > 0 ? share * this.fullRateMbps(this.powerMw(gain, share) * gain, sight, interferenceMw) : 0;
  }

  /** A user at maximum power has a better SINR on fewer blocks, so it takes the fewest that carry its demand. */
  use(demandMbps: number, gain: number, sight: number, interferenceMw: number): UplinkUse {
    const maxShare = this.maxShare(gain);
    const targetMw = this.powerMw(gain, 0);
    const shareAt = (powerMw: number): number =>
      demandMbps / this.fullRateMbps(powerMw * gain, sight, interferenceMw);
    let share = shareAt(targetMw);
    if (share <= maxShare && share * targetMw * this.subcarriers <= this.maxPowerMw)
      return { share, powerMw: targetMw, reachable: true };
    if (this.rateMbps(gain, sight, interferenceMw) < demandMbps)
      return {
        share: maxShare && maxShare * Math.max(1, share),
        powerMw: this.powerMw(gain, maxShare),
        reachable: false,
      };
    // From below, the share rises to the smallest one that is enough.
    for (let step = 0, before = 0; step < SHARE_STEPS && share > 1.002 * before; step++)
      [before, share] = [share, shareAt(this.powerMw(gain, share))];
    return { share, powerMw: this.powerMw(gain, share), reachable: true };
  }

  /** Open-loop power control, for a user on this share of the blocks: TS 38.213 §7.1.1. */
  private powerMw(gain: number, share: number): number {
    const { uplinkCompensation } = this.radio;
    const wantedMw = this.targetMw / (uplinkCompensation === 1 ? gain : gain ** uplinkCompensation);
    return Math.min(wantedMw, this.maxPowerMw / (share * this.subcarriers));
  }

  /** It is 0 if the user's power is not enough for one block. */
  private maxShare(gain: number): number {
    const usable = (this.maxPowerMw * gain) / (MIN_SNR * this.noiseMw);
    return usable < 12 || this.subcarriers === 0 ? 0 : Math.min(1, usable / this.subcarriers);
  }

  /** The rate of all blocks at this received level. Other cells' users change from slot to slot, so they count as noise. */
  private fullRateMbps(receivedMw: number, sight: number, interferenceMw: number): number {
    return this.mbpsPerNat * this.tables[sight].efficiency(receivedMw / (this.noiseMw + interferenceMw));
  }
}
