import { cellsAt, rectangle, Sketch } from './sketch.js';

const OUTLINE = [
  [0, 0],
  [60, 0],
  [60, 40],
  [10, 40],
  [10, 34],
  [0, 34],
];

function drawShell(sketch) {
  OUTLINE.forEach((corner, i) => sketch.wall(corner, OUTLINE[(i + 1) % OUTLINE.length], 'coated-glass'));
}

function drawCore(sketch) {
  const steel = { material: 'steel-door' };
  for (const [left, right] of [
    [20, 28],
    [32, 40],
  ]) {
    sketch.wall([left, 14], [right, 14], 'concrete', [{ at: 0.6, ...steel }, { at: 5.6 }]);
    sketch.wall([left, 26], [right, 26], 'concrete', [
      { at: 1.5, swing: -1 },
      { at: 5.6, swing: -1 },
    ]);
    sketch.wall([left, 21.5], [right, 21.5], 'brick');
    sketch.wall([left + 4, 21.5], [left + 4, 26], 'brick');
    sketch.wall([left + 4, 14], [left + 4, 21.5], 'concrete');
  }
  sketch.wall([20, 14], [20, 26], 'concrete');
  sketch.wall([40, 14], [40, 26], 'concrete');
  const liftDoors = [2.9, 5.5].map((at) => ({ at, width: 1.2, swing: 0, ...steel }));
  sketch.wall([28, 14], [28, 26], 'concrete', liftDoors);
  sketch.wall([32, 14], [32, 26], 'concrete', liftDoors);
  for (const y of [14, 26])
    sketch.wall([28, y], [32, y], 'glass', [
      { at: 1.3, width: 1.4, material: 'glass', swing: y === 14 ? 1 : -1 },
    ]);
  for (const x of [26.6, 33.4]) for (const y of [17.5, 20.1]) sketch.lift(x, y, 2.2);
  sketch.stairs(20.4, 16.2, 23.6, 20.2);
  sketch.stairs(36.4, 16.2, 39.6, 20.2);
  sketch.label(30, 23.5, 'Lifts');
  ['WC', 'WC', 'IT', 'Store'].forEach((name, i) => sketch.label([22, 26, 34, 38][i], 23.3, name));
}

function drawNorthRooms(sketch) {
  const rooms = [
    ['Board room', 10, 20, 8],
    ['Meeting 1', 20, 26, 4],
    ['Meeting 2', 26, 32, 4],
    ['Meeting 3', 32, 38, 4],
    ['Meeting 4', 38, 44, 4],
  ];
  for (const [name, left, right, seats] of rooms) {
    sketch.wall([left, 34], [right, 34], 'glass', [{ at: 0.5 }]);
    sketch.wall([right, 34], [right, 40], 'plasterboard');
    sketch.meetingTable((left + right) / 2, 37.6, seats);
    sketch.label((left + right) / 2 + 0.4, 35.2, name);
  }
  sketch.wall([44, 34], [44, 28.5], 'plasterboard', [{ at: 1.2, width: 1.4 }]);
  sketch.wall([44, 28.5], [60, 28.5], 'glass', [{ at: 1.5, width: 1.4, material: 'glass' }]);
  for (const x of [47.5, 51, 54.5, 58]) for (const y of [31.6, 35]) sketch.roundTable(x, y);
  sketch.box(52, 39.4, 11, 0.7);
  sketch.label(52, 37.6, 'Kitchen and café');
  for (const x of [14, 19.5, 40]) sketch.bench(x, 30.4, 2, true);
  sketch.box(30, 30.6, 4.4, 0.9);
  for (const x of [29, 31]) sketch.chair(x, 31.6);
  sketch.label(30, 29.2, 'Reception');
}

function drawSouthOffices(sketch) {
  for (let i = 0; i < 7; i++) {
    const left = 16 + 4 * i;
    sketch.wall([left, 5], [left + 4, 5], 'glass', [{ at: 0.4, swing: -1 }]);
    sketch.wall([left, 0], [left, 5], 'plasterboard');
    sketch.box(left + 2.2, 1.9, 1.8, 0.8);
    sketch.chair(left + 2.2, 1);
    sketch.label(left + 2.3, 3.3, `Office ${i + 1}`, 0.52);
  }
  sketch.wall([44, 0], [44, 5], 'plasterboard');
  sketch.wall(
    [20, 7.2],
    [40, 7.2],
    'plasterboard',
    [2, 7, 12, 17].map((at) => ({ at })),
  );
  sketch.wall([20, 11.8], [40, 11.8], 'plasterboard');
  for (const x of [20, 25, 30, 35, 40]) sketch.wall([x, 7.2], [x, 11.8], 'plasterboard');
  ['Focus 1', 'Focus 2', 'Print', 'Focus 3'].forEach((name, i) => {
    sketch.label(22.5 + 5 * i, 11, name, 0.52);
    if (name === 'Print') sketch.box(32.5, 9.6, 3, 0.8);
    else sketch.roundTable(22.5 + 5 * i, 9.4);
  });
}

function drawOpenPlans(sketch) {
  for (const y of [3, 8, 13, 20.5, 25.5, 30.5]) sketch.bench(4.2, y, 4, true);
  for (const y of [3, 8, 13, 20.5, 25.5]) sketch.bench(12.2, y, 3, true);
  sketch.wall([17, 11.8], [17, 26], 'plasterboard', [{ at: 4.3, width: 1.4 }]);
  sketch.label(8.5, 16.8, 'Open plan west', 0.75);
  for (const y of [3, 8, 13, 20.5, 25.3]) {
    sketch.bench(55.8, y, 4, true);
    sketch.bench(47.8, y, 3, true);
  }
  sketch.wall([43, 11.8], [43, 26], 'plasterboard', [{ at: 4.3, width: 1.4, swing: -1 }]);
  sketch.label(51.5, 16.8, 'Open plan east', 0.75);
}

const ZONES = [
  {
    name: 'Open plan west',
    polygon: rectangle(0.5, 0.5, 15.5, 33.5),
    users: 20,
    demandMbps: 5,
    uplinkDemandMbps: 0.5,
  },
  {
    name: 'Open plan east',
    polygon: rectangle(44.5, 0.5, 59.5, 28),
    users: 18,
    demandMbps: 5,
    uplinkDemandMbps: 0.5,
  },
  {
    name: 'Meeting rooms',
    polygon: rectangle(10.5, 34.5, 43.5, 39.5),
    users: 10,
    demandMbps: 8,
    uplinkDemandMbps: 1,
  },
  { name: 'Café', polygon: rectangle(44.5, 29, 59.5, 39.5), users: 5, demandMbps: 2, uplinkDemandMbps: 0.2 },
  {
    name: 'Offices',
    polygon: rectangle(16.5, 0.5, 43.5, 11.3),
    users: 8,
    demandMbps: 5,
    uplinkDemandMbps: 0.5,
  },
  {
    name: 'Reception',
    polygon: rectangle(16.5, 27.5, 43.5, 33.5),
    users: 3,
    demandMbps: 2,
    uplinkDemandMbps: 0.2,
  },
];

/** Three designs on one floor with the same zones, so that their runs are paired. */
export function officeDesigns() {
  const sketch = new Sketch();
  for (const draw of [drawShell, drawCore, drawNorthRooms, drawSouthOffices, drawOpenPlans]) draw(sketch);
  const design = (name, positions, powerDbm) => ({
    name,
    radio: { band: 'n78' },
    floors: [
      sketch.floor({
        id: 'office',
        name: 'Office floor',
        heightM: 3,
        outline: OUTLINE,
        zones: ZONES,
        cells: cellsAt(positions, { type: 'ceiling-2', heightM: 2.7, powerDbm }),
      }),
    ],
  });
  return {
    'office-five-cells': design(
      'Five cells',
      [
        [8.5, 10.6],
        [8.8, 28],
        [34.5, 32.6],
        [51.5, 22.8],
        [42, 6.2],
      ],
      24,
    ),
    'office-eight-cells': design(
      'Eight cells',
      [
        [8.5, 5.6],
        [8.5, 23],
        [23.5, 32.6],
        [36, 32.6],
        [52.8, 33.4],
        [51.5, 22.8],
        [51.5, 5.6],
        [30, 6.2],
      ],
      21,
    ),
    // The positions come from `cellwright place office-five-cells.json --cells 4 --edge-rate 8`, with no-mount areas over
    // the lifts, stairs and other rooms of the core. The core's concrete keeps the cells apart.
    'office-well-placed': design(
      'Four cells, well placed',
      [
        [16.3, 17.2],
        [40.5, 22.45],
        [30, 22.8],
        [29.3, 17.2],
      ],
      24,
    ),
  };
}
