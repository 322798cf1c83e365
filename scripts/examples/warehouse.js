import { cellsAt, rectangle, Sketch } from './sketch.js';

const OUTLINE = rectangle(0, 0, 110, 66);
const DOCKS_X = Array.from({ length: 12 }, (_, i) => 32 + 6.4 * i);
/** Two racks back to back, with an aisle for a reach truck between one pair and the next. */
const RACK = { firstX: 27, pitchM: 5.7, depthM: 2.4, rows: 14, bayM: 2.7 };
/** Each is the y at which a block of racks begins, and its bays. A cross aisle parts them. */
const BLOCKS = [
  ['A', 19, 7],
  ['B', 42.5, 8],
];

function drawShell(sketch) {
  const shutter = { width: 3, material: 'steel-door', swing: 0 };
  const fireExits = [17, 39.5].map((at) => ({ at, material: 'steel-door', swing: -1 }));
  sketch.wall([0, 0], [22, 0], 'coated-glass', [{ at: 15.2, width: 1.6, material: 'glass' }]);
  sketch.wall(
    [22, 0],
    [110, 0],
    'concrete',
    DOCKS_X.map((x) => ({ at: x - 23.5, ...shutter })),
  );
  sketch.wall([110, 0], [110, 66], 'concrete', fireExits);
  sketch.wall([110, 66], [0, 66], 'concrete');
  sketch.wall([0, 66], [0, 0], 'concrete', fireExits);
}

function drawDocks(sketch) {
  DOCKS_X.forEach((x, i) => {
    sketch.box(x, 1.4, 2.2, 2.8);
    sketch.label(x, 3.9, `Dock ${i + 1}`, 0.95);
    // Pallets wait in two lanes, and no two docks are equally busy.
    for (const [lane, side] of [-0.75, 0.75].entries())
      for (let pallet = 0; pallet < 2 + ((3 * i + 2 * lane) % 5); pallet++)
        sketch.box(x + side, 6.2 + 1.4 * pallet, 1, 1.2);
  });
  sketch.label(48, 16, 'Goods in', 1.3);
  sketch.label(86, 16, 'Dispatch', 1.3);
}

/** Draws the racks, and returns them as obstacles. */
function drawRacks(sketch) {
  return BLOCKS.flatMap(([block, y, bays]) =>
    Array.from({ length: RACK.rows }, (_, row) => {
      const x = RACK.firstX + row * RACK.pitchM;
      for (let bay = 0; bay < bays; bay++)
        sketch.box(x + RACK.depthM / 2, y + (bay + 0.5) * RACK.bayM, RACK.depthM, RACK.bayM);
      return {
        name: `Rack ${block}${row + 1}`,
        polygon: rectangle(x, y, x + RACK.depthM, y + bays * RACK.bayM),
        lossDbPerM: 2,
        heightM: 8,
      };
    }),
  );
}

function drawOffices(sketch) {
  sketch.wall([22, 0], [22, 16], 'concrete', [{ at: 7.2, width: 1.4, material: 'steel-door' }]);
  sketch.wall([0, 16], [22, 16], 'concrete', [{ at: 11, material: 'steel-door', swing: -1 }]);
  sketch.wall(
    [0, 10],
    [22, 10],
    'plasterboard',
    [1, 11, 15].map((at) => ({ at })),
  );
  for (const x of [9, 14]) sketch.wall([x, 10], [x, 16], 'plasterboard');
  for (const y of [2.6, 6.8]) sketch.bench(5.5, y, 5, true);
  sketch.box(18, 4.6, 3.6, 0.8);
  sketch.chair(18, 5.5);
  sketch.label(16, 8, 'Office', 1.1);
  for (const x of [2.4, 6.4]) sketch.roundTable(x, 14.2);
  sketch.label(5, 11.8, 'Canteen', 0.9);
  sketch.label(11.5, 13, 'Lockers', 0.9);
  sketch.meetingTable(18, 14, 5);
  sketch.label(19, 11.4, 'Meeting', 0.9);
}

function drawPacking(sketch) {
  sketch.box(11, 35, 1, 26);
  for (let y = 24; y <= 46; y += 4.4)
    for (const side of [-1, 1]) {
      sketch.box(11 + 2.4 * side, y, 2.4, 1);
      sketch.box(11 + 6.5 * side, y, 1.2, 1);
    }
  sketch.label(11, 19.6, 'Packing', 1.3);
  sketch.wall([0, 55], [18, 55], 'brick', [{ at: 11, width: 3.5, material: 'steel-door', swing: 0 }]);
  sketch.wall([18, 55], [18, 66], 'brick');
  for (let x = 2; x < 17; x += 2.8) sketch.box(x, 63.8, 1.3, 2.8);
  sketch.label(9, 59, 'Truck charging', 1.1);
}

/** Each dock has a camera, and the trucks between the racks report their positions. */
const ZONES = [
  { name: 'Docks', polygon: rectangle(23, 0.5, 109.5, 18), users: 12, demandMbps: 4, uplinkDemandMbps: 2 },
  {
    name: 'Racks',
    polygon: rectangle(23, 18.5, 109.5, 65.5),
    users: 16,
    demandMbps: 2,
    uplinkDemandMbps: 0.2,
  },
  {
    name: 'Packing',
    polygon: rectangle(0.5, 16.5, 22.5, 54.5),
    users: 8,
    demandMbps: 3,
    uplinkDemandMbps: 1,
  },
  { name: 'Offices', polygon: rectangle(0.5, 0.5, 21.5, 15.5), users: 8, demandMbps: 6, uplinkDemandMbps: 1 },
];

export function warehouseDesigns() {
  const sketch = new Sketch();
  for (const draw of [drawShell, drawDocks, drawOffices, drawPacking]) draw(sketch);
  const hall = [
    [14, 40],
    [48, 11],
    [88, 11],
    [48.15, 47],
    [88.05, 47],
  ];
  return {
    warehouse: {
      name: 'Six cells',
      radio: { band: 'n78' },
      floors: [
        sketch.floor({
          id: 'warehouse',
          name: 'Warehouse floor',
          heightM: 11,
          outline: OUTLINE,
          zones: ZONES,
          obstacles: drawRacks(sketch),
          cells: [
            ...cellsAt(hall, { type: 'ceiling-2', heightM: 10, powerDbm: 24 }),
            ...cellsAt([[12, 6]], { type: 'ceiling-2', heightM: 2.7, powerDbm: 15 }, hall.length + 1),
          ],
        }),
      ],
    },
  };
}
