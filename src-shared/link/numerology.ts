const NR_WIDTHS_MHZ = [5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 60, 70, 80, 90, 100];

/** TS 38.101-1 table 5.3.2-1, by subcarrier spacing in kHz; 0 where the width is not defined. */
const NR_BLOCKS: Record<number, number[]> = {
  15: [25, 52, 79, 106, 133, 160, 188, 216, 242, 270],
  30: [11, 24, 38, 51, 65, 78, 92, 106, 119, 133, 162, 189, 217, 245, 273],
  60: [0, 11, 18, 24, 31, 38, 44, 51, 58, 65, 79, 93, 107, 121, 135],
};

/** TS 36.101 table 5.6-1. */
const LTE_WIDTHS_MHZ = [1.4, 3, 5, 10, 15, 20];
const LTE_BLOCKS = [6, 15, 25, 50, 75, 100];

export interface Numerology {
  technology: 'nr' | 'lte';
  bandwidthMHz: number;
  carriers: number;
  subcarrierKHz: number;
}

/** The carrier widths that 3GPP defines. */
export function standardWidthsMHz(radio: Pick<Numerology, 'technology' | 'subcarrierKHz'>): number[] {
  if (radio.technology === 'lte') return LTE_WIDTHS_MHZ;
  return NR_WIDTHS_MHZ.filter((_, i) => NR_BLOCKS[radio.subcarrierKHz][i] > 0);
}

/** The resource blocks of one carrier. A carrier of a non-standard width uses 90% of that width, in whole blocks. */
export function resourceBlocks({ technology, bandwidthMHz, carriers, subcarrierKHz }: Numerology): number {
  const widthMHz = bandwidthMHz / carriers;
  const [widths, blocks] =
    technology === 'lte' ? [LTE_WIDTHS_MHZ, LTE_BLOCKS] : [NR_WIDTHS_MHZ, NR_BLOCKS[subcarrierKHz]];
  const listed = blocks[widths.findIndex((width) => Math.abs(width - widthMHz) < 1e-9)];
  return listed || Math.floor((900 * widthMHz) / (12 * subcarrierKHz) + 1e-9);
}
