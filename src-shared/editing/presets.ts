import { standardWidthsMHz } from '../link/numerology';
import { BANDS, DUPLEXINGS, FDD, type Band, type BandId } from '../model/bands';
import type { Radio, Targets } from '../model/schema';

/** Moves the radio into a band. It keeps the frequency, the carrier width and the TDD pattern where they fit there. */
export function withBand(radio: Radio, id: BandId): Radio {
  const { technology, duplex, rangeMHz }: Band = BANDS[id];
  const [low, high] = rangeMHz;
  const subcarrierKHz = technology === 'lte' || duplex === 'fdd' ? 15 : 30;
  const widths = standardWidthsMHz({ technology, subcarrierKHz });
  const maxCarrierMHz = Math.min(radio.bandwidthMHz, high - low) / radio.carriers;
  const bandwidthMHz =
    radio.carriers * (widths.findLast((width) => width <= maxCarrierMHz + 1e-9) ?? widths[0]);
  const fits = radio.frequencyMHz - bandwidthMHz / 2 >= low && radio.frequencyMHz + bandwidthMHz / 2 <= high;
  const { downlinkShare, uplinkShare } =
    duplex === 'fdd' ? FDD : radio.downlinkShare === 1 ? DUPLEXINGS[0] : radio;
  return {
    ...radio,
    band: id,
    technology,
    subcarrierKHz,
    bandwidthMHz,
    frequencyMHz: fits ? radio.frequencyMHz : (low + high) / 2,
    downlinkShare,
    uplinkShare,
  };
}

/** Typical coverage targets. They are not standards: real targets come from the contract. */
export const TARGET_PRESETS: Record<string, Pick<Targets, 'rsrpDbm' | 'sinrDb' | 'share'>> = {
  Basic: { rsrpDbm: -105, sinrDb: -3, share: 0.9 },
  Standard: { rsrpDbm: -95, sinrDb: 0, share: 0.9 },
  Strict: { rsrpDbm: -95, sinrDb: 3, share: 0.95 },
  Premium: { rsrpDbm: -85, sinrDb: 10, share: 0.95 },
};

/** Typical demands to start from, in Mbit/s per active user. */
export const DEMAND_PRESETS: Record<string, number> = { Scanners: 0.5, Office: 5, Video: 15 };
