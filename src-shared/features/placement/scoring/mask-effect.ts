import { sum } from 'd3-array';
import { bandParts } from '../../../link/band-parts';
import { subcarrierPowersMw } from '../../../link/levels';
import { hasMask } from '../../../link/subbands';
import type { Cell, Radio } from '../../../model/schema';

/** The scorer has one level for each cell. These ratios, each 1 without a mask, stand for a mask's sub-bands. */
export interface MaskEffect {
  /** The signal on the sub-bands in use, as a mean in dB, like the SINR of a map. */
  signal: number;
  /** The mean power over the band, which is what a cell without a mask hears of it. */
  interference: number;
  /** The share of the band in use. */
  width: number;
}

export const NO_MASK: MaskEffect = { signal: 1, interference: 1, width: 1 };

export function maskEffect(radio: Radio, cell: Cell): MaskEffect {
  if (!hasMask(cell)) return NO_MASK;
  const sentBy = (each: Cell) => {
    const used = bandParts(radio, [each]).filter(({ powersMw: [mw] }) => mw > 0);
    const width = sum(used, (part) => part.width);
    return { width, meanLog: sum(used, (part) => part.width * Math.log(part.powersMw[0])) / width, used };
  };
  const [masked, flat] = [sentBy(cell), sentBy({ ...cell, maskDb: undefined })];
  return {
    signal: masked.width > 0 ? Math.exp(masked.meanLog - flat.meanLog) : 0,
    interference:
      sum(masked.used, ({ width, powersMw: [mw] }) => width * mw) / sum(subcarrierPowersMw(radio, cell)),
    width: masked.width / flat.width,
  };
}
