import { uplinkRate } from '../link/throughput';
import type { Radio, Targets } from '../model/schema';
import { failures, type FloorCoverage } from './targets';

export const MAP_LAYERS = [
  'rsrp',
  'sinr',
  'server',
  'pass',
  'second-server',
  'second-rsrp',
  'rsrq',
  'overlap',
  'handover',
  'downlink',
  'uplink',
] as const;
export type PlainLayer = (typeof MAP_LAYERS)[number];
/** `sinr-1` is the SINR on the first carrier. */
export type MapLayer = PlainLayer | `sinr-${number}`;

export interface LayerInfo {
  short: string;
  title: string;
  help: string;
  /** Of the value in a CSV file. */
  column: string;
}

const INFO: Record<PlainLayer, LayerInfo> = {
  rsrp: {
    short: 'Signal',
    title: 'Signal (RSRP), dBm',
    column: 'rsrpDbm',
    help: 'The level of the strongest cell’s reference signal.',
  },
  sinr: {
    short: 'SINR',
    title: 'SINR, dB',
    column: 'sinrDb',
    help: 'The strongest cell against all others and noise.',
  },
  server: {
    short: 'Best server',
    title: 'Best server',
    column: 'server',
    help: 'The cell that is strongest at each point.',
  },
  pass: {
    short: 'Pass or fail',
    title: 'Pass or fail',
    column: 'pass',
    help: 'Where the targets of the scenario and of the zones hold.',
  },
  'second-server': {
    short: 'Second server',
    title: 'Second server',
    column: 'secondServer',
    help: 'The cell that takes over if the strongest fails.',
  },
  'second-rsrp': {
    short: 'Second signal',
    title: 'Second server’s RSRP, dBm',
    column: 'secondRsrpDbm',
    help: 'The level that is left if the strongest cell fails.',
  },
  rsrq: {
    short: 'RSRQ',
    title: 'RSRQ, dB',
    column: 'rsrqDb',
    help: 'The reference signal against all that is received. A lone busy cell gives −10.8 dB.',
  },
  overlap: {
    short: 'Overlap',
    title: 'Cells within the handover margin',
    column: 'cells',
    help: 'Three or more cells of like strength leave no clear server.',
  },
  handover: {
    short: 'Handover zones',
    title: 'Handover zones',
    column: 'handover',
    help: 'Where a second cell is within the handover margin.',
  },
  downlink: {
    short: 'Downlink',
    title: 'Downlink, Mbit/s',
    column: 'downlinkMbps',
    help: 'The rate of a user who has the cell to itself.',
  },
  uplink: {
    short: 'Uplink',
    title: 'Uplink, Mbit/s',
    column: 'uplinkMbps',
    help: 'The rate of a lone user on one carrier, under open-loop power control and the set noise rise.',
  },
};

/** The carrier, from 0, of a layer that shows one. */
function carrierOf(layer: MapLayer): number | null {
  return layer.startsWith('sinr-') ? Number(layer.slice('sinr-'.length)) - 1 : null;
}

export function plainLayer(layer: MapLayer): PlainLayer {
  return carrierOf(layer) === null ? (layer as PlainLayer) : 'sinr';
}

export function layersOf({ carriers }: Pick<Radio, 'carriers'>): MapLayer[] {
  return [...MAP_LAYERS, ...Array.from({ length: carriers }, (_, m): MapLayer => `sinr-${m + 1}`)];
}

export function layerInfo(layer: MapLayer): LayerInfo {
  const [info, carrier] = [INFO[plainLayer(layer)], carrierOf(layer)];
  return carrier === null
    ? info
    : { ...info, short: `SINR, carrier ${carrier + 1}`, title: `SINR on carrier ${carrier + 1}, dB` };
}

/** [pixel] a level, a count, a cell's place (-1 for none), or for `pass` the codes of `failures`. */
export function layerValues(
  floor: FloorCoverage,
  layer: MapLayer,
  { radio, targets }: { radio: Radio; targets: Targets },
): ArrayLike<number> {
  const { coverage } = floor;
  switch (plainLayer(layer)) {
    case 'rsrp':
      return coverage.rsrpDbm;
    case 'sinr':
      return coverage.carrierSinrDb[carrierOf(layer) ?? -1] ?? coverage.sinrDb;
    case 'server':
      return coverage.server;
    case 'pass':
      return failures(floor, targets);
    case 'second-server': {
      const { second, secondDbm } = coverage;
      return second.map((cell, pixel) => (secondDbm[pixel] >= radio.unservedBelowDbm ? cell : -1));
    }
    case 'second-rsrp':
      return coverage.secondDbm;
    case 'rsrq':
      return coverage.rsrqDb;
    case 'overlap':
      return coverage.overlap;
    case 'handover':
      return coverage.overlap.map((cells) => Number(cells > 1));
    case 'downlink':
      return coverage.downlinkMbps;
    case 'uplink': {
      const rateOf = uplinkRate(radio);
      return coverage.servingLossDb.map((lossDb, pixel) => (coverage.server[pixel] < 0 ? 0 : rateOf(lossDb)));
    }
  }
}
