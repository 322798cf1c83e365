import { readScenario } from '@shared/loading/read-scenario';

export const rectangle = (x0: number, y0: number, x1: number, y1: number): [number, number][] => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];

/** The smallest complete scenario file of the manual, with a second cell. */
export function smallFile(floor = {}, rest = {}) {
  return {
    format: 'cellwright-scenario',
    version: 1,
    name: 'Office',
    radio: { frequencyMHz: 3600, bandwidthMHz: 40, carriers: 2, subcarrierKHz: 30, model: 'multi-wall' },
    materials: [
      { id: 'm0', lossDb: 4 },
      { id: 'm1', lossDb: 10 },
    ],
    floors: [
      {
        id: 'g',
        elevationM: 0,
        heightM: 3,
        outline: rectangle(0, 0, 40, 25),
        walls: [{ from: [20, 0], to: [20, 15], material: 'm0' }],
        cells: [
          { id: 'c0', at: [10, 12], heightM: 2.7, powerDbm: 24, antenna: 'isotropic' },
          { id: 'c1', at: [31, 9], heightM: 2.7, powerDbm: 21, antenna: 'isotropic' },
        ],
        zones: [{ polygon: rectangle(0, 0, 40, 25), users: 8 }],
        ...floor,
      },
    ],
    ...rest,
  };
}

export const smallScenario = (floor = {}, rest = {}) => readScenario(smallFile(floor, rest));

/**
 * Three cells that share one carrier in a small hall, so that a mask has much to gain. The design passes. Its signal target
 * needs every cell, or the best plan would turn two of them down and use no masks.
 */
export function crowdedFile(floor = {}) {
  const hall = rectangle(0, 0, 24, 15);
  const cells = [
    { name: 'A', at: [6, 5], pci: 0 },
    { name: 'B', at: [12, 11], pci: 1 },
    { name: 'C', at: [18, 5], pci: 2 },
  ];
  return smallFile(
    { outline: hall, walls: [], cells, zones: [{ polygon: hall, users: 12 }], ...floor },
    { radio: { bandwidthMHz: 20, carriers: 1 }, targets: { rsrpDbm: -66, sinrDb: -10 } },
  );
}

export const jsonFile = (name: string, json: unknown) => ({
  name,
  bytes: new TextEncoder().encode(JSON.stringify(json)),
});
