import { range } from 'd3-array';
import { interpolateRdYlBu, interpolateViridis } from 'd3-scale-chromatic';
import { MAX_CARRIERS } from '../../model/schema';
import { bands, differenceBands } from '../map-colours';
import type { MapLayer } from './layer';

const RSRP_SCALE = bands(range(-105, -44, 10), interpolateViridis);
const SINR_SCALE = bands(range(-5, 26, 5), interpolateRdYlBu);
const DIFFERENCE_IN_DB = { scale: differenceBands([-10, -6, -3, -1, 1, 3, 6, 10]), unit: 'dB' };

export const rsrp: MapLayer = {
  id: 'rsrp',
  name: 'Signal',
  title: 'Signal (RSRP), dBm',
  help: 'The level of the strongest cell’s reference signal.',
  unit: 'dBm',
  scale: RSRP_SCALE,
  values: ({ coverage }) => coverage.rsrpDbm,
  csvColumn: 'rsrpDbm',
  strongestCellOnly: true,
  difference: DIFFERENCE_IN_DB,
  hasButton: true,
  alwaysInReadout: true,
  inReport: true,
};

export const secondRsrp: MapLayer = {
  id: 'second-rsrp',
  name: 'Second signal',
  title: 'Second server’s RSRP, dBm',
  help: 'The signal level that remains if the strongest cell fails.',
  unit: 'dBm',
  scale: RSRP_SCALE,
  values: ({ coverage }) => coverage.secondDbm,
  csvColumn: 'secondRsrpDbm',
};

export const sinr: MapLayer = {
  id: 'sinr',
  name: 'SINR',
  title: 'SINR, dB',
  help: 'The strongest cell’s signal, relative to the interference of all other cells plus noise.',
  unit: 'dB',
  scale: SINR_SCALE,
  values: ({ coverage }) => coverage.sinrDb,
  csvColumn: 'sinrDb',
  difference: DIFFERENCE_IN_DB,
  hasButton: true,
  alwaysInReadout: true,
  inReport: true,
};

/** One layer for each carrier that a scenario can have. `sinr-1` is the first. */
export const carrierSinrs = range(1, MAX_CARRIERS + 1).map((carrier): MapLayer => ({
  id: `sinr-${carrier}`,
  name: `SINR, carrier ${carrier}`,
  title: `SINR on carrier ${carrier}, dB`,
  help: sinr.help,
  unit: 'dB',
  scale: SINR_SCALE,
  // The app keeps its chosen layer when carriers are removed, and then shows the mean over the carriers.
  values: ({ coverage }) => coverage.carrierSinrDb[carrier - 1] ?? coverage.sinrDb,
  csvColumn: 'sinrDb',
  isOffered: ({ radio }) => carrier <= radio.carriers,
}));

export const rsrq: MapLayer = {
  id: 'rsrq',
  name: 'RSRQ',
  title: 'RSRQ, dB',
  help: 'The reference signal, relative to the total received power. A single fully loaded cell gives −10.8 dB.',
  unit: 'dB',
  scale: bands([-19, -17, -15, -13, -11, -9, -6], interpolateRdYlBu),
  values: ({ coverage }) => coverage.rsrqDb,
  csvColumn: 'rsrqDb',
};
