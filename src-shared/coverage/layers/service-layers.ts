import { interpolateViridis } from 'd3-scale-chromatic';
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
    'Low downlink': '#f2c230',
    'Low uplink': '#5a3a22',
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
  help: 'The mean rate of a user who has the cell to itself.',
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
  help: 'The mean rate of a user who has the cell to itself, while other cells’ users send their stated uplink demand.',
  unit: 'Mbit/s',
  scale: bands([2, 5, 10, 15, 20, 25, 30, 40, 60, 100], interpolateViridis),
  values: ({ coverage }) => coverage.uplinkMbps,
  csvColumn: 'uplinkMbps',
  difference: { scale: differenceBands([-20, -10, -5, -1, 1, 5, 10, 20]), unit: 'Mbit/s' },
};
