import { cellsAt, rectangle, Sketch } from './sketch.js';

const OUTLINE = rectangle(0, 0, 56, 36);
const ATRIUM = rectangle(20, 12, 36, 24);

function drawShell(sketch, entrances = []) {
  OUTLINE.forEach((corner, i) =>
    sketch.wall(corner, OUTLINE[(i + 1) % OUTLINE.length], 'coated-glass', i === 0 ? entrances : []),
  );
}

/** Stairs, lifts and toilets, at the same place on each floor. */
function drawCore(sketch) {
  const steel = { material: 'steel-door' };
  sketch.wall([20, 29], [36, 29], 'concrete', [
    { at: 0.6, ...steel },
    ...[5.2, 7.8].map((at) => ({ at, width: 1.2, swing: 0, ...steel })),
    { at: 11 },
  ]);
  for (const x of [20, 24.2, 30, 36]) sketch.wall([x, 29], [x, 36], 'concrete');
  sketch.stairs(20.4, 31.2, 23.8, 35.4);
  for (const x of [25.8, 28.4]) sketch.lift(x, 30.5, 2.2);
  sketch.label(27.1, 33.8, 'Lifts');
  sketch.label(33, 32.6, 'WC');
}

/** A row of rooms on the south façade, between the given x. */
function drawSouthRooms(sketch, xs, furnish) {
  for (const x of xs) sketch.wall([x, 0], [x, 6], 'plasterboard');
  xs.slice(1).forEach((right, i) => {
    sketch.wall([xs[i], 6], [right, 6], 'glass', [{ at: 0.4, swing: -1 }]);
    furnish((xs[i] + right) / 2, i);
  });
}

function drawWing(sketch, side, name) {
  const x = (fromFacadeM) => (side === 'west' ? fromFacadeM : 56 - fromFacadeM);
  for (const y of [3, 8, 13, 23, 28, 33]) {
    sketch.bench(x(4.2), y, 4, true);
    sketch.bench(x(11.6), y, 3, true);
  }
  sketch.wall([x(16), 9], [x(16), 27], 'plasterboard', [{ at: 8.3, width: 1.4 }]);
  sketch.label(x(8), 16.6, name, 0.75);
}

function drawGround(sketch) {
  drawShell(sketch, [{ at: 27, width: 2, material: 'glass' }]);
  sketch.box(28, 8, 5, 0.9);
  for (const x of [27, 29]) sketch.chair(x, 9);
  sketch.label(28, 6.2, 'Reception', 0.75);
  for (const x of [22.5, 33.5]) for (const y of [14.5, 18, 21.5]) sketch.roundTable(x, y);
  sketch.circle(28, 19, 1.8, 20);
  sketch.label(28, 15, 'Atrium', 0.75);
  sketch.wall([16, 0], [16, 36], 'brick', [
    { at: 2, width: 1.6 },
    { at: 17, width: 1.6 },
    { at: 25, width: 1.6 },
  ]);
  sketch.wall([0, 22], [16, 22], 'brick');
  for (let y = 6; y < 19; y += 1.4) for (let x = 2.5; x < 14; x += 0.9) sketch.chair(x, y);
  sketch.box(7.5, 2, 8, 2.4);
  sketch.label(4, 20.4, 'Lecture hall', 0.75);
  for (const y of [27.5, 32.5]) sketch.meetingTable(7.5, y, 10);
  sketch.label(8, 24, 'Training room', 0.75);
  sketch.wall([40, 0], [40, 28], 'glass', [{ at: 17, width: 1.6, material: 'glass', swing: -1 }]);
  sketch.wall([40, 28], [56, 28], 'brick', [{ at: 2 }]);
  sketch.wall([40, 28], [40, 36], 'brick');
  for (const x of [43.5, 48, 52.5]) for (const y of [3, 7, 11, 15, 22]) sketch.roundTable(x, y);
  sketch.box(50, 26, 9, 0.9);
  sketch.label(52, 18.5, 'Restaurant', 0.75);
  sketch.box(48, 35.3, 13, 0.8);
  sketch.label(48, 32, 'Kitchen', 0.75);
}

function drawFirst(sketch) {
  drawShell(sketch);
  drawWing(sketch, 'west', 'Sales');
  drawWing(sketch, 'east', 'Support');
  drawSouthRooms(sketch, [16, 22, 28, 34, 40], (x, i) => {
    sketch.meetingTable(x, 2.4, 4);
    sketch.label(x + 0.4, 4.7, `Meeting ${i + 1}`);
  });
}

function drawSecond(sketch) {
  drawShell(sketch);
  drawWing(sketch, 'west', 'Engineering');
  drawWing(sketch, 'east', 'Finance');
  drawSouthRooms(sketch, [16, 20, 24, 28, 32, 36, 40], (x, i) => {
    sketch.box(x, 1.9, 1.8, 0.8);
    sketch.chair(x, 1);
    sketch.label(x, 3.8, `Office ${i + 1}`, 0.52);
  });
}

const WEST = rectangle(0.5, 0.5, 15.5, 35.5);
const EAST = rectangle(40.5, 0.5, 55.5, 35.5);
const SOUTH = rectangle(16.5, 0.5, 39.5, 5.5);
const zone = (name, polygon, users, demandMbps) => ({
  name,
  polygon,
  users,
  demandMbps,
  uplinkDemandMbps: 0.5,
});

const FLOORS = [
  {
    id: 'ground',
    name: 'Ground floor',
    draw: drawGround,
    zones: [
      zone('Lecture and training', WEST, 7, 4),
      zone('Lobby', rectangle(16.5, 0.5, 39.5, 28.5), 4, 2),
      zone('Restaurant', rectangle(40.5, 0.5, 55.5, 27.5), 5, 2),
    ],
    positions: [
      [8, 19.4],
      [46, 19.8],
    ],
  },
  {
    id: 'first',
    name: 'First floor',
    draw: drawFirst,
    zones: [zone('Sales', WEST, 7, 5), zone('Support', EAST, 7, 5), zone('Meeting rooms', SOUTH, 4, 8)],
    positions: [
      [8.4, 20],
      [47.6, 20],
      [28, 7.5],
    ],
  },
  {
    id: 'second',
    name: 'Second floor',
    draw: drawSecond,
    zones: [zone('Engineering', WEST, 7, 6), zone('Finance', EAST, 6, 4), zone('Offices', SOUTH, 3, 5)],
    positions: [
      [8.4, 20],
      [47.6, 20],
    ],
  },
];

export function atriumDesigns() {
  let placed = 0;
  const floors = FLOORS.map(({ draw, positions, ...fields }, level) => {
    const sketch = new Sketch();
    draw(sketch);
    drawCore(sketch);
    const cells = cellsAt(positions, { type: 'ceiling-2', heightM: 3.4, powerDbm: 21 }, placed + 1);
    placed += cells.length;
    return sketch.floor({
      ...fields,
      heightM: 4,
      outline: OUTLINE,
      openings: level === 0 ? [] : [{ name: 'Atrium', polygon: ATRIUM }],
      cells,
    });
  });
  return { atrium: { name: 'Seven cells', radio: { band: 'n78' }, floors } };
}
