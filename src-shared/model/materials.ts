import type { Material } from './schema';

const P2040 = 'ITU-R P.2040-3 slab, at normal incidence';

/** The materials of a scenario that lists none. The slab model underestimates brick and wood, so their losses follow measurements. */
export const DEFAULT_MATERIALS: readonly Material[] = [
  {
    id: 'plasterboard',
    name: 'Plasterboard',
    colour: '#5b6472',
    slab: { substance: 'plasterboard', thicknessMm: 12.5, leaves: 2 },
    source: P2040,
  },
  {
    id: 'glass',
    name: 'Glass',
    colour: '#1d9bd1',
    lossByFrequency: [
      [400, 2.08],
      [7125, 3.425],
    ],
    source: '3GPP TR 38.901 table 7.4.3-1, multi-pane glass',
  },
  {
    id: 'wood-door',
    name: 'Wooden door',
    colour: '#b9772e',
    lossByFrequency: [
      [2000, 3.3],
      [5000, 3.4],
    ],
    source: 'NISTIR 6055, 37 mm lumber',
  },
  {
    id: 'brick',
    name: 'Brick',
    colour: '#b5452f',
    lossByFrequency: [
      [2400, 3.6],
      [5000, 6.9],
    ],
    source: 'Measured by Muqaibel, 87 mm brick',
  },
  {
    id: 'concrete',
    name: 'Concrete, 150 mm',
    colour: '#2a2f38',
    slab: { substance: 'concrete', thicknessMm: 150, leaves: 1 },
    source: P2040,
  },
  {
    id: 'steel-door',
    name: 'Steel door',
    colour: '#7b4fb5',
    lossDb: 18,
    source: 'Planning values run from 13 to 20 dB',
  },
  {
    id: 'coated-glass',
    name: 'Coated glass',
    colour: '#14608f',
    lossByFrequency: [
      [400, 25.444],
      [7125, 26.184],
    ],
    source: '3GPP TR 38.901 V19.4 table 7.4.3-1, infrared-reflecting glass',
  },
  {
    id: 'thick-concrete',
    name: 'Concrete, 300 mm',
    colour: '#0c0e12',
    slab: { substance: 'concrete', thicknessMm: 300, leaves: 1 },
    source: P2040,
  },
];
