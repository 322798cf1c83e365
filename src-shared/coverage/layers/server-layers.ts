import { CELL_SCALE, classes } from '../map-colours';
import type { MapLayer } from './layer';

const cellId: MapLayer['csvValue'] = (index, cells) => cells[index]?.id ?? '';

export const server: MapLayer = {
  id: 'server',
  name: 'Best server',
  title: 'Best server',
  help: 'The cell that is strongest at each point.',
  scale: CELL_SCALE,
  values: ({ coverage }) => coverage.server,
  csvColumn: 'server',
  csvValue: cellId,
  strongestCellOnly: true,
  hasButton: true,
  inReport: true,
};

export const secondServer: MapLayer = {
  id: 'second-server',
  name: 'Second server',
  title: 'Second server',
  help: 'The cell that takes over if the strongest cell fails.',
  scale: CELL_SCALE,
  values: ({ coverage: { second, secondDbm } }, { radio }) =>
    second.map((cell, pixel) => (secondDbm[pixel] >= radio.unservedBelowDbm ? cell : -1)),
  csvColumn: 'secondServer',
  csvValue: cellId,
};

export const overlap: MapLayer = {
  id: 'overlap',
  name: 'Overlap',
  title: 'Cells within the handover margin',
  help: 'Where three or more cells are about equally strong, there is no dominant server.',
  scale: classes(1, { One: '#cfe6f5', Two: '#f2c230', Three: '#e8590c', More: '#7a1f5c' }),
  values: ({ coverage }) => coverage.overlap,
  csvColumn: 'cells',
};

export const handover: MapLayer = {
  id: 'handover',
  name: 'Handover zones',
  title: 'Handover zones',
  help: 'Where a second cell is within the handover margin of the strongest.',
  scale: classes(0, { 'One cell leads': '#cfe6f5', Handover: '#e8590c' }),
  values: ({ coverage }) => coverage.overlap.map((cells) => Number(cells > 1)),
  csvColumn: 'handover',
};
