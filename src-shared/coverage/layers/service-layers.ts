import { interpolateViridis } from 'd3-scale-chromatic';
import { uplinkRate } from '../../link/throughput';
import { bands, classes, differenceBands } from '../map-colours';
import { failures } from '../targets';
import type { MapLayer } from './layer';

export const pass: MapLayer = {
  id: 'pass',
  name: 'Pass or fail',
  title: 'Pass or fail',
  help: 'Where the targets of the scenario and of the zones are met.',
  scale: classes(0, {
    Pass: '#6fb7e8',
    'Weak signal': '#7a1f5c',
    'Low SINR': '#e8590c',
    'Low rate': '#f2c230',
  }),
  values: (map, { targets }) => failures(map, targets),
  csvColumn: 'pass',
  csvValue: (failure) => Number(failure === 0),
  inReport: true,
};

export const downlink: MapLayer = {
  id: 'downlink',
  name: 'Downlink',
  title: 'Downlink, Mbit/s',
  help: 'The rate of a user who has the cell to itself.',
  unit: 'Mbit/s',
  scale: bands([10, 25, 50, 100, 200, 400, 800], interpolateViridis),
  values: ({ coverage }) => coverage.downlinkMbps,
  csvColumn: 'downlinkMbps',
  difference: { scale: differenceBands([-100, -50, -20, -5, 5, 20, 50, 100]), unit: 'Mbit/s' },
};

export const uplink: MapLayer = {
  id: 'uplink',
  name: 'Uplink',
  title: 'Uplink, Mbit/s',
  help: 'The rate of a single user on one carrier, with open-loop power control and the configured noise rise.',
  unit: 'Mbit/s',
  scale: bands([1, 2, 5, 10, 20, 40, 80], interpolateViridis),
  values({ coverage: { servingLossDb, server } }, { radio }) {
    const rateOf = uplinkRate(radio);
    return servingLossDb.map((lossDb, pixel) => (server[pixel] < 0 ? 0 : rateOf(lossDb)));
  },
  csvColumn: 'uplinkMbps',
};
