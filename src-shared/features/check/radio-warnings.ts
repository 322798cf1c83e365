import { formatPercent, formatRate } from '../../base/format';
import { polygonArea } from '../../geometry/polygon';
import { equipmentOf } from '../../link/equipment';
import { DIRECTIONS, mbpsPerNat, type Direction } from '../../link/levels';
import { layerEfficiency, practicalRate } from '../../link/link-rate';
import { standardWidthsMHz } from '../../link/numerology';
import { BANDS, overbooksTime } from '../../model/bands';
import { allCells, everyCell, ownCells } from '../../model/queries';
import type { Radio, Scenario } from '../../model/schema';
import { TECHNOLOGY_NAMES, USUAL_EQUIPMENT } from '../../model/technologies';
import { modelOf } from '../../propagation/models';
import { risesPast } from '../../scene/slabs';
import { cellsThat } from '../verdict/requirement';

/** An SINR at which every modulation has saturated. */
const PEAK_SINR = 1e12;
/** LTE's control region and reference signals take more than this share of the downlink. */
const MIN_LTE_OVERHEAD_SHARE = 0.2;

const FULL_SLAB_SHARE = 0.95;

function* spectrumWarnings(radio: Radio): Generator<string> {
  const { band, frequencyMHz, bandwidthMHz } = radio;
  const [lowMHz, highMHz] = [frequencyMHz - bandwidthMHz / 2, frequencyMHz + bandwidthMHz / 2];
  if (band) {
    const { rangeMHz, technology } = BANDS[band];
    if (technology !== radio.technology)
      yield `The technology is ${TECHNOLOGY_NAMES[radio.technology]}, but ${band} is a band for ${TECHNOLOGY_NAMES[technology]}.`;
    if (lowMHz < rangeMHz[0] || highMHz > rangeMHz[1])
      yield `${lowMHz} to ${highMHz} MHz is not within band ${band}, ${rangeMHz.join(' to ')} MHz.`;
  }
  const widthMHz = bandwidthMHz / radio.carriers;
  if (!standardWidthsMHz(radio).some((width) => Math.abs(width - widthMHz) < 1e-9))
    yield `3GPP defines no carrier of ${Number(widthMHz.toFixed(2))} MHz at ${radio.subcarrierKHz} kHz, so 90% of its width is used.`;
}

function* duplexWarnings(radio: Radio): Generator<string> {
  const { band, downlinkShare, uplinkShare } = radio;
  const shares = `the downlink and uplink shares are ${formatPercent(downlinkShare)} and ${formatPercent(uplinkShare)}`;
  if (band && BANDS[band].duplex === 'fdd' && (downlinkShare < 1 || uplinkShare < 1))
    yield `${band} is an FDD band, where each direction has all of the time, but ${shares}, as in TDD.`;
  if (overbooksTime(radio))
    yield `${band ? `${band} is a TDD band, where` : 'In TDD'} the two directions take turns, but ${shares}, which add up to more than 100%.`;
}

/** The highest rate that any of the cells can give, or a cell without a type while there are none. */
function peakMbps(scenario: Scenario, direction: Direction): number {
  const cells = allCells(scenario);
  const efficiencies = (cells.length > 0 ? cells : [{}]).map((cell) => {
    const { layers, modulation } = equipmentOf(scenario, cell)[direction];
    return layers * layerEfficiency(practicalRate(modulation), PEAK_SINR);
  });
  return Math.max(...efficiencies) * mbpsPerNat(scenario.radio, direction);
}

function* equipmentWarnings(scenario: Scenario): Generator<string> {
  const { radio } = scenario;
  if (radio.technology === 'lte' && radio.overheadShare < MIN_LTE_OVERHEAD_SHARE) {
    const { downlinkModulation, overheadShare } = USUAL_EQUIPMENT.lte;
    const usual = { ...scenario, radio: { ...radio, downlinkModulation, overheadShare } };
    const excess = peakMbps(scenario, 'downlink') / peakMbps(usual, 'downlink') - 1;
    if (excess > 1 / 3)
      yield `This LTE network has the modulation and overhead of 5G, which put its downlink ${formatPercent(excess, 0)} above that of usual LTE cells, with 64QAM and ${formatPercent(overheadShare, 0)} overhead.`;
  }
  if (radio.uplinkLayers > radio.rxAntennas)
    yield `Users are set to ${radio.uplinkLayers} uplink layers, but their antennas allow only ${radio.rxAntennas}.`;
  const beyondType = allCells(scenario).filter((cell) => {
    const type = scenario.cellTypes.find(({ id }) => id === cell.type);
    return type && (cell.powerDbm > type.powerDbm || (cell.txAntennas ?? 0) > type.txAntennas);
  });
  if (beyondType.length > 0)
    yield `${cellsThat(beyondType, 'has', 'have')} more power or antennas than the cell type gives.`;
}

/** Sub-bands share their carrier's channel in a drop, and external interference is part of that channel. */
function* maskWarnings(scenario: Scenario): Generator<string> {
  const uneven = everyCell(scenario).filter(
    ({ external, maskDb = [] }) => external && maskDb.some((row) => new Set(row).size > 1),
  );
  if (uneven.length > 0)
    yield `${cellsThat(uneven, 'is', 'are')} external, with a mask. Maps and the verdict follow it on each sub-band, but runs take its mean level, so their rates can be too low.`;
}

/** A cell above a mezzanine is usual. One above a slab that covers its whole floor points to a wrong height. */
function* heightWarnings({ floors }: Scenario): Generator<string> {
  for (const floor of floors) {
    for (const above of floors.filter(
      (other) => risesPast(floor, other.elevationM) && other.openings.length === 0,
    )) {
      const high = ownCells(floor).filter(({ heightM }) => floor.elevationM + heightM > above.elevationM);
      if (
        high.length > 0 &&
        above.outline.length > 0 &&
        polygonArea(above.outline) >= FULL_SLAB_SHARE * polygonArea(floor.outline)
      )
        yield `${cellsThat(high, 'is', 'are')} above the slab of ${above.name}, which shields the users of ${floor.name}. Check the heights.`;
    }
  }
}

function* requirementWarnings(scenario: Scenario): Generator<string> {
  const { radio } = scenario;
  const zones = scenario.floors.flatMap((floor) => floor.zones);
  const targets = [scenario.targets, ...zones.flatMap((zone) => zone.targets ?? [])];
  if (radio.uplinkShare === 0 && zones.some(({ uplinkDemandMbps }) => uplinkDemandMbps > 0))
    yield 'Zones have an uplink demand, but the uplink share of the time is 0%.';
  for (const direction of DIRECTIONS) {
    const targetMbps = targets.reduce((max, each) => Math.max(max, each[`${direction}Mbps`]), 0);
    if (targetMbps > 0 && targetMbps > peakMbps(scenario, direction))
      yield `The ${direction} target of ${targetMbps} Mbit/s is above the equipment’s peak rate of ${formatRate(peakMbps(scenario, direction))} Mbit/s.`;
  }
  if (targets.some(({ rsrpDbm, marginDb }) => rsrpDbm + marginDb < radio.unservedBelowDbm))
    yield 'A signal target with its margin is under the minimum RSRP, so the minimum RSRP decides in its place.';
}

/** Warns of settings that are each valid input, but contradict each other or are probably unintended. */
export function radioWarnings(scenario: Scenario): string[] {
  const { radio } = scenario;
  return [
    ...spectrumWarnings(radio),
    ...duplexWarnings(radio),
    ...equipmentWarnings(scenario),
    ...maskWarnings(scenario),
    ...heightWarnings(scenario),
    ...requirementWarnings(scenario),
    ...(modelOf(radio).warnings?.(scenario) ?? []),
  ];
}
