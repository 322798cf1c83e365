import type { Modulation, Radio } from './schema';

export const TECHNOLOGY_NAMES: Record<Radio['technology'], string> = { nr: '5G NR', lte: 'LTE' };

export const MODULATION_NAMES: Record<Modulation, string> = { '64qam': '64QAM', '256qam': '256QAM' };

/**
 * The limits and overheads of each technology's usual small cells and devices. NR's overheads are those of TS 38.306
 * §4.1.2, and LTE's are fitted to published peak rates; see docs/how-it-works/accuracy.md.
 */
export const USUAL_EQUIPMENT = {
  nr: {
    downlinkModulation: '256qam',
    uplinkModulation: '64qam',
    downlinkLayers: 4,
    uplinkLayers: 1,
    overheadShare: 0.14,
    uplinkOverheadShare: 0.08,
  },
  lte: {
    downlinkModulation: '64qam',
    uplinkModulation: '64qam',
    downlinkLayers: 2,
    uplinkLayers: 1,
    overheadShare: 0.25,
    uplinkOverheadShare: 0.3,
  },
} as const satisfies Record<Radio['technology'], Partial<Radio>>;
