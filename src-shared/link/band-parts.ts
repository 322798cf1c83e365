import { groups, range, sum } from 'd3-array';
import type { Cell, Radio } from '../model/schema';
import { subcarrierPowersMw } from './levels';
import { maskedSubbands, maskLevels } from './subbands';

/** Sub-bands whose powers are equal in every cell. They have the same levels and rates, which are computed only once. */
export interface BandPart {
  /** The width in carriers. */
  width: number;
  /** [cell] the power on one data subcarrier. */
  powersMw: number[];
}

/** Carriers that every cell uses alike. */
export interface CarrierGroup {
  carriers: number[];
  /** [cell] the power on one subcarrier of the reference signals, which no mask turns down. */
  referenceMw: number[];
  /** The sub-bands of one of these carriers, in the order of `maskedSubbands`. */
  subbands: BandPart[];
}

export function carrierGroups(radio: Radio, cells: readonly Cell[]): CarrierGroup[] {
  const cut = maskedSubbands(radio, cells);
  const cellPowersMw = cells.map((cell) => subcarrierPowersMw(radio, cell));
  const carriers = range(radio.carriers).map((carrier) => {
    const referenceMw = cellPowersMw.map((powers) => powers[carrier]);
    const levels = cells.map((cell) => maskLevels(cell, carrier, cut));
    const subbands = cut.map(({ width }, s) => ({
      width,
      powersMw: referenceMw.map((mw, cell) => mw * levels[cell][s]),
    }));
    return { carrier, referenceMw, subbands, key: `${String(referenceMw)} ${String(levels)}` };
  });
  return groups(carriers, ({ key }) => key).map(([, alike]) => ({
    carriers: alike.map(({ carrier }) => carrier),
    referenceMw: alike[0].referenceMw,
    subbands: alike[0].subbands,
  }));
}

/** Joins the parts that have equal powers. */
export function joinParts(parts: readonly BandPart[]): readonly BandPart[] {
  if (parts.length === 1) return parts;
  return groups(parts, ({ powersMw }) => String(powersMw)).map(([, alike]) => ({
    width: sum(alike, ({ width }) => width),
    powersMw: alike[0].powersMw,
  }));
}

/** The distinct parts of the whole band. */
export function bandParts(radio: Radio, cells: readonly Cell[]): readonly BandPart[] {
  return joinParts(
    carrierGroups(radio, cells).flatMap(({ carriers, subbands }) =>
      subbands.map(({ width, powersMw }) => ({ width: width * carriers.length, powersMw })),
    ),
  );
}
