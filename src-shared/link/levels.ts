import { scaledExpInto } from '../maths/fast-maths';
import { carrierShares } from '../model/cell-types';
import type { Cell, Radio } from '../model/schema';
import { resourceBlocks } from './numerology';

export const DIRECTIONS = ['downlink', 'uplink'] as const;
export type Direction = (typeof DIRECTIONS)[number];

export const THERMAL_NOISE_DBM_PER_HZ = -174;

export function toDb(ratio: number): number {
  return 10 * Math.log10(ratio);
}

export function fromDb(db: number): number {
  return Math.exp((db * Math.LN10) / 10);
}

/** Converts losses in dB to linear gains. */
export function gainsOf(lossDb: Float32Array, out?: Float32Array): Float32Array {
  const gains = out ?? new Float32Array(lossDb.length);
  scaledExpInto(lossDb, -Math.LN10 / 10, gains);
  return gains;
}

export function subcarriers(radio: Radio): number {
  return 12 * resourceBlocks(radio);
}

type CellPower = Pick<Cell, 'powerDbm' | 'carrierBackoffDb'>;

/** [carrier] the power on one subcarrier. */
export function subcarrierPowersMw(radio: Radio, cell: CellPower): number[] {
  const shares = carrierShares(cell, radio.carriers);
  return shares.map((share) => (share * fromDb(cell.powerDbm)) / subcarriers(radio));
}

/** The power on one subcarrier of the cell's strongest carrier. RSRP is this power minus the path loss. */
export function referencePowerDbm(radio: Radio, cell: CellPower): number {
  return toDb(Math.max(...subcarrierPowersMw(radio, cell)));
}

export function subcarrierNoiseDbm(radio: Radio): number {
  return THERMAL_NOISE_DBM_PER_HZ + toDb(radio.subcarrierKHz * 1000) + radio.noiseFigureDb;
}

export function carrierNoiseDbm(radio: Radio): number {
  return subcarrierNoiseDbm(radio) + toDb(subcarriers(radio));
}

/** The rate of a spectral efficiency of 1 nat on every resource element of the whole band: TS 38.306 §4.1.2. */
export function mbpsPerNat(radio: Radio, direction: Direction = 'downlink'): number {
  const symbolsPerSecond = (14_000 * radio.subcarrierKHz) / 15;
  const elementsPerSecond = radio.carriers * subcarriers(radio) * symbolsPerSecond;
  const [overheadShare, timeShare] =
    direction === 'downlink'
      ? [radio.overheadShare, radio.downlinkShare]
      : [radio.uplinkOverheadShare, radio.uplinkShare];
  return (elementsPerSecond * (1 - overheadShare) * timeShare) / Math.LN2 / 1e6;
}
