import { readScenario } from '@shared/loading/read-scenario';
import { randomStream } from '@shared/maths/random';
import { prober } from './radio';
import { smallFile } from './scenarios';

const walls = [
  { from: [20, 0], to: [20, 25], material: 'm0' },
  { from: [0, 17], to: [40, 17], material: 'm1' },
];
const cells = [
  { id: 'c0', name: 'West', pci: 11, at: [10, 12] },
  { id: 'c1', name: 'Süd', pci: 12, at: [31, 9] },
];

/** The building as it is drawn, and as it really is. */
export const drawnFile = smallFile({ walls, cells });
export const truth = readScenario(
  smallFile(
    { walls, cells: [cells[0], { ...cells[1], offsetDb: 3 }] },
    {
      materials: [
        { id: 'm0', lossDb: 9 },
        { id: 'm1', lossDb: 6 },
      ],
      radio: { pathLossExponent: 2.5, offsetDb: 2 },
    },
  ),
);

/** Both cells' RSRP at random spots of the real building. */
export function walkTest(spots: number, noiseDb: number) {
  const [random, probe] = [randomStream('walk', spots), prober(truth)];
  return Array.from({ length: spots }, () =>
    [40, 25].map((sizeM) => Number((sizeM * random.uniform()).toFixed(2))),
  ).flatMap(([x, y]) =>
    probe(x, y).links.map(({ cellId, rsrpDbm }) => ({
      x,
      y,
      ...cells.find(({ id }) => id === cellId)!,
      rsrp: Number((rsrpDbm + noiseDb * random.normal()).toFixed(1)),
    })),
  );
}

export function surveyCsv(spots: number, noiseDb: number, header = 'x,y,cell,rsrp') {
  return [header, ...walkTest(spots, noiseDb).map(({ x, y, id, rsrp }) => [x, y, id, rsrp].join())].join(
    '\n',
  );
}
