import { sum } from 'd3-array';
import { hasMask, maskedSubbands, maskLevels } from '../../../link/subbands';
import { carrierShares } from '../../../model/cell-types';
import type { Cell, Radio } from '../../../model/schema';

/** The scorer has one level for each cell. These ratios, each 1 without a mask, stand for a mask's sub-bands. */
export interface MaskEffect {
  /** The signal on the sub-bands in use, as a mean in dB that is weighted like the SINR of a map. */
  signal: number;
  /** The mean power over the band, which is what a cell without a mask hears of it. */
  interference: number;
  /** The share of the band in use. A sub-band counts by its level, as it does in that mean. */
  width: number;
}

export const NO_MASK: MaskEffect = { signal: 1, interference: 1, width: 1 };

export function maskEffect(radio: Radio, cell: Cell): MaskEffect {
  if (!hasMask(cell)) return NO_MASK;
  const subbands = maskedSubbands(radio, [cell]);
  const carriers = carrierShares(cell, radio.carriers).flatMap((share, m) => (share > 0 ? { share, m } : []));
  const sent = carriers.flatMap(({ share, m }) =>
    maskLevels(cell, m, subbands).flatMap((level, s) =>
      level > 0 ? { share, level, weight: level * subbands[s].width } : [],
    ),
  );
  const total = sum(sent, ({ weight }) => weight);
  return {
    signal: total > 0 ? Math.exp(sum(sent, ({ level, weight }) => weight * Math.log(level)) / total) : 0,
    interference: sum(sent, ({ share, weight }) => share * weight) / sum(carriers, ({ share }) => share),
    width: total / carriers.length,
  };
}
