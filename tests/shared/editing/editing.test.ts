import { describe, expect, test } from 'vitest';
import { copyItems, paste } from '@shared/editing/clipboard';
import {
  addFloor,
  appendFloors,
  floorOrder,
  setFloorHeight,
  stackFloor,
  swapFloor,
} from '@shared/editing/floors';
import { History } from '@shared/editing/history';
import { addItems, moveItems, moveJoint, removeItems } from '@shared/editing/items';
import { areaAround, itemAt, itemsInBox } from '@shared/editing/picking';
import { keysOf, selectedItems } from '@shared/editing/selection';
import { snap } from '@shared/editing/snapping';
import { insertDoor, joinWalls, splitWall } from '@shared/editing/walls';
import { apply } from '@shared/geometry/affine';
import { readScenario } from '@shared/loading/read-scenario';
import { ITEM_KINDS } from '@shared/model/items';
import { pictureCorners } from '@shared/model/queries';
import { alignment, placeFloor } from '@shared/model/transform';
import { rectangle, smallScenario } from '../../support/scenarios';

const walls = [
  { id: 'a', from: [0, 0], to: [10, 0], material: 'm0' },
  { id: 'b', from: [10, 0], to: [10, 6], material: 'm1' },
];
const scenario = smallScenario({
  walls,
  outline: [],
  zones: [
    { id: 'big', polygon: rectangle(20, 0, 40, 25) },
    { id: 'small', polygon: rectangle(22, 2, 26, 6) },
  ],
});
const [floor] = scenario.floors;
const spans = ({ walls: list }) => list.map(({ from, to, material }) => `${from} ${to} ${material}`);
const near = (point: number[]) => point.map((value) => expect.closeTo(value, 9));

test('a gesture of many commits is one undo step, and a new edit ends what could be redone', () => {
  const history = new History(0);
  const chain = {};
  [1, 2, 3].forEach((state) => history.commit(state, chain));
  history.commit(4);
  const states = (['undo', 'undo', 'undo', 'redo'] as const).map(
    (step) => (history[step](), history.present),
  );
  expect(states).toEqual([3, 0, 0, 3]);
  history.commit(5, chain);
  expect(history.canRedo).toBe(false);
  history.undo();
  expect(history.present).toBe(3);
});

describe('walls', () => {
  test('take a door in place of their own stretch, which slides to fit', () => {
    expect(spans(insertDoor(floor, floor.walls[0], [5, 1], 2, 'm1')).slice(0, 3)).toEqual([
      '0,0 4,0 m0',
      '4,0 6.000000000000001,0 m1',
      '6.000000000000001,0 10,0 m0',
    ]);
    expect(spans(insertDoor(floor, floor.walls[0], [9.9, 0], 2, 'm1')).slice(0, 2)).toEqual([
      '0,0 8,0 m0',
      '8,0 10,0 m1',
    ]);
    expect(spans(insertDoor(floor, floor.walls[0], [3, 0], 20, 'm1'))[0]).toBe('0,0 10,0 m1');
  });

  test('are the same after a split and a join, and do not join round a corner', () => {
    const split = splitWall(floor, floor.walls[0], [3, 0.1]);
    expect(spans(split)).toEqual(['0,0 3,0 m0', '3,0 10,0 m0', '10,0 10,6 m1']);
    expect(new Set(split.walls.map(({ id }) => id)).size).toBe(3);
    expect(spans(joinWalls(split, split.walls)).sort()).toEqual(spans(floor));
    expect(joinWalls(floor, floor.walls)).toBe(floor);
  });

  test('stay joined when their corner is dragged', () => {
    expect(spans(moveJoint(floor, [10, 0], [11, 1]))).toEqual(['0,0 11,1 m0', '11,1 10,6 m1']);
  });
});

test.each([
  [[9.9, 0.2], {}, 'end', [10, 0]],
  [[5.2, 0.1], {}, 'midpoint', [5, 0]],
  [[7, 0.2], {}, 'wall', [7, 0]],
  [[7.1, 0.2], { anchor: [7, 4] }, 'wall', [7, 0]],
  [[6, 4.2], { anchor: [2, 4] }, 'angle', [6, 4]],
  [[5.1, 6.9], { anchor: [2, 4] }, 'angle', [5, 7]],
  [[3.3, 2.1], { gridM: 0.5 }, 'grid', [3.5, 2]],
  [[3.3, 2.1], {}, null, [3.3, 2.1]],
  [[9.9, 0.2], { ignore: [10, 0] }, null, [9.9, 0.2]],
] as const)('%j with %j snaps to %s', (at, rules, to, expected) => {
  expect(snap(floor, [...at], { toleranceM: 0.3, gridM: null, ...rules } as never)).toEqual({
    to,
    at: near([...expected]),
  });
});

test('picking takes cells before walls, the smallest area, and only unlocked kinds', () => {
  expect(
    [
      [10, 12.2],
      [10.1, 3],
      [22, 4],
      [30, 20],
    ].map((at) => itemAt(floor, at as never, 0.3, ITEM_KINDS)),
  ).toEqual(['cells:c0', 'walls:b', 'zones:small', undefined]);
  expect(areaAround(floor, [23, 3], ITEM_KINDS)).toBe('zones:small');
  expect(itemAt(floor, [10.1, 3], 0.3, ['cells'])).toBeUndefined();
  expect(itemsInBox(floor, { minX: 9, minY: -1, maxX: 27, maxY: 13 }, ITEM_KINDS)).toEqual([
    'walls:b',
    'cells:c0',
    'zones:small',
  ]);
});

test('moving and removing leave other lists as they are, so nothing is recomputed for them', () => {
  const selection = new Set(['cells:c0'] as const);
  const moved = moveItems(floor, selection, [1, -2]);
  expect(moved.cells.map(({ at }) => at)).toEqual([
    [11, 10],
    [31, 9],
  ]);
  expect(moved.walls).toBe(floor.walls);
  expect(removeItems(floor, selection).cells).toEqual([floor.cells[1]]);
});

test('pasting into another scenario brings materials along, frees ids and names, and minds the ceiling', () => {
  const clip = copyItems(scenario, selectedItems(floor, new Set(keysOf(floor))));
  const target = readScenario({ floors: [{ cells: [{ id: 'c0', at: [0, 0] }] }, { heightM: 2.4 }] });
  const pasted = paste(target, 1, clip, [1, 0]);
  expect(pasted.added).toHaveLength(6);
  expect(readScenario(pasted.scenario).floors[1].cells).toMatchObject([
    { name: 'c0 2', at: [11, 12], heightM: 2.4 },
    { name: 'c1' },
  ]);
  const drafts = { cells: [floor.cells[0], floor.cells[0]].map((cell) => ({ ...cell, name: undefined })) };
  expect(
    addItems(scenario, 0, drafts)
      .scenario.floors[0].cells.slice(2)
      .map(({ name }) => name),
  ).toEqual(['Cell 1', 'Cell 2']);
});

describe('floors', () => {
  const tower = setFloorHeight(addFloor(stackFloor(scenario, floor), floor), 0, 5);
  const elevations = ({ floors }) => floors.map(({ elevationM }) => elevationM);

  test('stack up, with ids that stay unique', () => {
    expect(elevations(readScenario(tower))).toEqual([0, 5, 8]);
    expect(tower.floors.map(({ cells }) => cells.length)).toEqual([2, 2, 0]);
    expect(elevations(readScenario(appendFloors(scenario, tower)))).toEqual([0, 3, 8, 11]);
  });

  test('swap without leaving a gap', () => {
    const swapped = swapFloor(tower, 0, 1);
    expect([elevations(swapped), floorOrder(swapped)]).toEqual([
      [3, 0, 8],
      [1, 0, 2],
    ]);
    expect(swapFloor(tower, 0, -1)).toBe(tower);
  });

  test('align by two points, taking the picture, the cells’ directions and the drawing’s coordinates along', () => {
    const picture = { imageId: 'p', widthPx: 100, heightPx: 60, metresPerPixel: 0.1 };
    const [before] = smallScenario({
      walls,
      picture,
      source: { name: 'a.dxf', toDrawing: [1000, 0, 0, 1000, 5, 7] },
    }).floors;
    const after = placeFloor(
      before,
      alignment(
        [
          [0, 0],
          [10, 0],
        ],
        [
          [5, 5],
          [5, 25],
        ],
        true,
      ),
    );
    expect(after.walls[1]).toMatchObject({ from: near([5, 25]), to: near([-7, 25]) });
    expect(pictureCorners(after.picture!)[1]).toEqual(near([-7, 25]));
    expect(after.cells[0].azimuthDeg).toBeCloseTo(270, 9);
    expect(apply(after.source!.toDrawing, after.walls[1].to)).toEqual(near([10_005, 6007]));
  });
});
