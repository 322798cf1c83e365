import { standardWidthsMHz } from '../link/numerology';
import { BANDS, duplexingOf, duplexingsOf, FDD, type Band, type BandId } from '../model/bands';
import type { Radio, Targets, Zone } from '../model/schema';
import { USUAL_EQUIPMENT } from '../model/technologies';

/** Gives the radio a technology's usual equipment, unless it already has that technology with overheads of its own. */
function withEquipment(radio: Radio, technology: Radio['technology']): Radio {
  const other = USUAL_EQUIPMENT[technology === 'nr' ? 'lte' : 'nr'];
  const fits = radio.technology === technology && radio.overheadShare !== other.overheadShare;
  return fits ? radio : { ...radio, technology, ...USUAL_EQUIPMENT[technology] };
}

/** Sets the equipment, the spacing and the shares of time, and narrows the carriers to a standard width within `maxMHz` in all. */
function retuned(radio: Radio, { technology, duplex }: Omit<Band, 'rangeMHz'>, maxMHz: number): Radio {
  const subcarrierKHz = technology === 'lte' || duplex === 'fdd' ? 15 : 30;
  const widths = standardWidthsMHz({ technology, subcarrierKHz });
  const maxCarrierMHz = Math.min(radio.bandwidthMHz, maxMHz) / radio.carriers;
  const keepsPattern =
    radio.downlinkShare + radio.uplinkShare <= 1 &&
    (radio.technology === technology || duplexingOf({ ...radio, technology }) !== undefined);
  const { downlinkShare, uplinkShare } =
    duplex === 'fdd' ? FDD : keepsPattern ? radio : duplexingsOf(technology)[0];
  return {
    ...withEquipment(radio, technology),
    subcarrierKHz,
    bandwidthMHz: radio.carriers * (widths.findLast((width) => width <= maxCarrierMHz + 1e-9) ?? widths[0]),
    downlinkShare,
    uplinkShare,
  };
}

/** Changes the technology of a radio without a band. It keeps the carrier width and the duplexing where they fit. */
export function withTechnology(radio: Radio, technology: Radio['technology']): Radio {
  return retuned(radio, { technology, duplex: radio.downlinkShare === 1 ? 'fdd' : 'tdd' }, Infinity);
}

/** Moves the radio into a band. It keeps the frequency, the carrier width and the TDD pattern where they fit there. */
export function withBand(radio: Radio, id: BandId): Radio {
  const [low, high] = BANDS[id].rangeMHz;
  const tuned = retuned(radio, BANDS[id], high - low);
  const { frequencyMHz, bandwidthMHz } = tuned;
  const fits = frequencyMHz - bandwidthMHz / 2 >= low && frequencyMHz + bandwidthMHz / 2 <= high;
  return { ...tuned, band: id, frequencyMHz: fits ? frequencyMHz : (low + high) / 2 };
}

/**
 * Typical coverage targets. They are not standards: real targets come from the contract. With 4 dB of shadowing, a spot
 * that just meets its target does so 90% of the time with a margin of 1.28 σ ≈ 5 dB, and 95% with 1.64 σ ≈ 7 dB.
 */
export const TARGET_PRESETS = {
  Basic: { rsrpDbm: -105, sinrDb: -3, share: 0.9, marginDb: 5 },
  Standard: { rsrpDbm: -95, sinrDb: 0, share: 0.9, marginDb: 5 },
  Strict: { rsrpDbm: -95, sinrDb: 3, share: 0.95, marginDb: 7 },
  Premium: { rsrpDbm: -85, sinrDb: 10, share: 0.95, marginDb: 7 },
} satisfies Record<string, Partial<Targets>>;

/** Typical demands to start from, per active user. The video of a mobile robot is from TS 22.104. */
export const DEMAND_PRESETS: Record<string, Pick<Zone, 'demandMbps' | 'uplinkDemandMbps'>> = {
  'Not stated': { demandMbps: 0, uplinkDemandMbps: 0 },
  Scanners: { demandMbps: 0.5, uplinkDemandMbps: 0.1 },
  Office: { demandMbps: 5, uplinkDemandMbps: 0.5 },
  Video: { demandMbps: 15, uplinkDemandMbps: 1 },
  'Cameras, 1080p': { demandMbps: 0.1, uplinkDemandMbps: 4 },
  'Cameras, 4K': { demandMbps: 0.1, uplinkDemandMbps: 15 },
  Vehicles: { demandMbps: 0.5, uplinkDemandMbps: 0.5 },
  'Vehicles with video': { demandMbps: 0.5, uplinkDemandMbps: 10 },
};
