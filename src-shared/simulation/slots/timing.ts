import type { Radio } from '../../model/schema';

// The clock of the slot-level check. The page loads this file, so it imports no numerics.

export const REPORT_PERIOD_MS = 5;
/** A report, and what the cells decide from it, takes effect this many slots after its measurement. It is under one period. */
export const REPORT_DELAY_SLOTS = 4;

const LIGHT_M_PER_S = 299_792_458;
const MIN_WARM_UP_SLOTS = 200;
const WARM_UP_SHARE = 0.25;

/** The slots from `first` up to, but without, `end` are measured. Files that arrive in them are followed until `limit`. */
export interface SlotWindow {
  first: number;
  end: number;
  limit: number;
}

export function slotMsOf({ subcarrierKHz }: Pick<Radio, 'subcarrierKHz'>): number {
  return 15 / subcarrierKHz;
}

/** The maximum Doppler shift, in cycles per slot. */
export function dopplerPerSlot(radio: Radio, speedKmh: number): number {
  const dopplerHz = ((speedKmh / 3.6) * radio.frequencyMHz * 1e6) / LIGHT_M_PER_S;
  return (dopplerHz * slotMsOf(radio)) / 1000;
}

/** The measured slots follow a warm-up, in which the outer loops settle and the queues fill. */
export function windowOf(slots: number): SlotWindow {
  const first = Math.max(MIN_WARM_UP_SLOTS, Math.round(WARM_UP_SHARE * slots));
  return { first, end: first + slots, limit: first + 2 * slots };
}
