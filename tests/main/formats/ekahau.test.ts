import { describe, expect, test } from 'vitest';
import { parseEkahau } from '@main/formats/ekahau/read';
import { formatOf } from '@main/formats/registry';
import { apply } from '@shared/geometry/affine';
import { pictureToPlan } from '@shared/model/queries';
import { hasSample, sharedFile } from '../../support/shared-data';
import {
  expectNear,
  expectNoCrash,
  expectSides,
  file,
  L_SHAPE,
  L_SIDES,
  mutateBytes,
  mutateJson,
  png,
  totalLength,
  zipOf,
} from './support';

/** A sheet of 400 by 300 units of 0.05 m, with y down. */
const coord = ([x, y]) => ({ x: x / 0.05, y: 300 - y / 0.05 });
const location = (at, floorPlanId = 'g') => ({ floorPlanId, coord: coord(at) });
const area = [
  [1, 1],
  [3, 1],
  [3, 2],
].map(coord);
const ground = { id: 'g', name: 'Ground', width: 400, height: 300, metersPerUnit: 0.05, imageId: 'i' };
const perBand = (two, five) => [
  { band: 'TWO', attenuationFactor: two },
  { band: 'FIVE', attenuationFactor: five },
];

const LISTS = {
  floorPlans: [ground],
  wallPoints: L_SHAPE.map((at, i) => ({ id: `p${i}`, location: location(at) })),
  wallSegments: L_SHAPE.map((_, i) => ({ point1Id: `p${i}`, point2Id: `p${(i + 1) % 6}`, wallTypeId: 't' })),
  wallTypes: [
    { id: 't', name: 'Dry', color: '#C3A480', thickness: 0.1, propagationProperties: perBand(30, 55) },
  ],
  attenuationAreaTypes: [
    { id: 'shelf', name: 'Shelf', upperEdge: 2, propagationProperties: perBand(12, 12) },
  ],
  attenuationAreas: [{ floorPlanId: 'g', attenuationAreaTypeId: 'shelf', area }],
  exclusionAreas: [{ floorPlanId: 'g', area }],
  areas: [{ floorPlanId: 'g', name: 'Office', area }],
  notes: [{ id: 'n', text: 'Asbestos' }],
  pictureNotes: [{ location: location([4, 4]), noteIds: ['n'] }],
  accessPoints: [
    { id: 'a', name: 'AP-1', location: location([18, 2]) },
    { id: 'b', name: 'Spare' },
  ],
  simulatedRadios: [
    { accessPointId: 'a', radioTechnology: 'BLUETOOTH', antennaHeight: 1, antennaDirection: 5 },
    {
      accessPointId: 'a',
      radioTechnology: 'IEEE802_11',
      antennaHeight: 2.4,
      antennaDirection: 90,
      antennaTilt: -15,
    },
  ],
};

function esx(changes = {}, image = png(400, 300)) {
  const lists = Object.entries({ ...LISTS, ...changes }).map(([key, list]) => [
    `${key}.json`,
    list && { [key]: list },
  ]);
  return zipOf({ ...Object.fromEntries(lists), 'image-i': image });
}

async function read(project, options = {}) {
  const preview = await parseEkahau(project).preview(options);
  return { ...preview, floor: preview.scenario.floors[0], material: preview.scenario.materials.at(-1) };
}

test('an L keeps its handedness, and all that is on the floor comes with it', async () => {
  const { floor, material, skipped, accessPoints, images } = await read(esx());
  expectSides(floor.walls, L_SIDES);
  expect(material).toMatchObject({ name: 'Dry', lossDb: 4, colour: '#C3A480' });
  expect(floor).toMatchObject({
    obstacles: [{ name: 'Shelf', lossDbPerM: 12, heightM: 2 }],
    zones: [{ name: 'Office' }],
    notes: [{ text: 'Asbestos' }],
    cells: [{ name: 'AP-1', heightM: 2.4, azimuthDeg: 90, tiltDeg: 15 }],
    picture: { imageId: images[0].id, scaled: true },
  });
  expectNear(floor.cells[0].at, [18, 2]);
  expectNear(floor.exclusions[0].polygon[2], [3, 2]);
  expectNear(apply(floor.source!.toDrawing, [20, 5]), [400, 200]);
  expect([accessPoints, skipped]).toEqual([
    2,
    [{ count: 1, what: 'access points', why: 'are not placed on a floor' }],
  ]);
});

test('the other spelling of walls and of their loss', async () => {
  const wallSegments = LISTS.wallSegments.map(({ point1Id, point2Id }) => ({
    wallPoints: [point1Id, point2Id],
    wallTypeId: 't',
  }));
  const { floor, material } = await read(
    esx({ wallSegments, wallTypes: [{ id: 't', name: 'Old', totalAttenuation: 12 }] }),
  );
  expectSides(floor.walls, L_SIDES);
  expect(material!.lossDb).toBe(12);
});

test('access points are optional, and previews do not affect each other', async () => {
  const parsed = parseEkahau(esx());
  const before = await parsed.preview({});
  const without = await parsed.preview({ cells: false });
  expect([without.scenario.floors[0].cells, without.accessPoints]).toEqual([[], 2]);
  expect(await parsed.preview({})).toEqual(before);
});

test.each([
  [200, 150],
  [10_000, 75],
])('a picture of %s by %s px lines up with walls in other units', async (width, height) => {
  const plan = { ...ground, height: (400 * height) / width };
  const { floor } = await read(esx({ floorPlans: [plan] }, png(width, height)));
  expect(floor.picture).toMatchObject({ widthPx: width, heightPx: height });
  expectNear(apply(pictureToPlan(floor.picture!), [width, (300 * width) / 400]), floor.walls[0].to);
});

test('floors are ordered by their numbers, with their heights, slabs and alignment', async () => {
  const { scenario } = await read(
    esx({
      floorPlans: [{ ...ground, id: 'u', name: 'Upper' }, ground],
      buildingFloors: [
        { floorPlanId: 'u', floorNumber: 1, height: 3, thickness: 0.5, floorTypeId: 's' },
        { floorPlanId: 'g', floorNumber: 0, height: 4 },
      ],
      floorTypes: [{ id: 's', propagationProperties: perBand(30, 30) }],
      referencePoints: [
        [
          [0, 0],
          [5, 1],
        ],
        [
          [10, 0],
          [5, 11],
        ],
      ].map(([below, above]) => ({ projections: [location(below), location(above, 'u')] })),
      accessPoints: [{ id: 'a', location: location([4, 3], 'u') }],
    }),
  );
  expect(scenario.floors).toMatchObject([
    { name: 'Ground', elevationM: 0 },
    { name: 'Upper', elevationM: 4, slabLossDb: 15 },
  ]);
  expectNear(scenario.floors[1].cells[0].at, [2, 1]);
  expect(scenario.floors[1].cells[0].azimuthDeg).toBeCloseTo(180);
});

test('a floor without scale is a guess until the planner sets it', async () => {
  const project = esx({ floorPlans: [{ ...ground, metersPerUnit: undefined }] });
  const { floor, warnings } = await read(project);
  expect([floor.picture!.scaled, warnings[0]]).toEqual([false, expect.stringContaining('no scale')]);
  const { floor: scaled } = await read(project, { metresPerUnit: 0.05 });
  expectSides(scaled.walls, L_SIDES);
  expect([floor.scaleGuessed, scaled.scaleGuessed]).toEqual([true, undefined]);
});

test('a vector plan shows its bitmap', async () => {
  expect(
    (await read(esx({ floorPlans: [{ ...ground, imageId: 'svg', bitmapImageId: 'i' }] }))).images,
  ).toHaveLength(1);
});

test('what cannot be imported is counted, and a wall of unknown type is kept', async () => {
  const [first] = LISTS.wallSegments;
  const wallSegments = [
    first,
    { ...first, point2Id: 'gone' },
    { ...first, point2Id: 'p0' },
    { ...first, status: 'DELETED' },
    7,
  ];
  const { floor, skipped, warnings } = await read(
    esx({ wallSegments, wallTypes: undefined, accessPoints: undefined }, file('<svg/>').bytes),
  );
  expect([floor.walls.length, floor.picture]).toEqual([1, undefined]);
  expect(skipped.map(({ what }) => what)).toEqual(['pictures', 'walls', 'walls', 'walls', 'walls']);
  expect(warnings.join()).toContain('no loss for "Unknown wall type"');
});

test('a project is recognised by its content, and others are refused with the cause', () => {
  const unnamed = [esx(), zipOf({ 'a.json': {} }), file('')].map(({ bytes }) => file(bytes));
  expect(unnamed.map(formatOf)).toEqual(['ekahau', undefined, undefined]);
  expect(() => formatOf(file('PK\x03\x04'))).toThrow('the zip is damaged');
  expect(() => parseEkahau(esx({ floorPlans: undefined }))).toThrow('no floorPlans.json');
  expect(() => parseEkahau(esx({ floorPlans: [] }))).toThrow('no floor plan');
  expect(() => parseEkahau(zipOf({ 'project.xml': 1 }))).toThrow('XML format');
  expect(() => parseEkahau(zipOf({ 'floorPlans.json': file('{').bytes }))).toThrow(
    'floorPlans.json: not valid JSON',
  );
});

test('mutated projects never crash the reader', async () => {
  const image = png(4, 3);
  await expectNoCrash(300, (seed) =>
    read(seed % 3 ? esx(mutateJson(LISTS, seed), image) : file(mutateBytes(esx({}, image).bytes, seed))),
  );
});

describe.skipIf(!hasSample('ekahau/wing.esx'))('public project', () => {
  test('ekahau/wing.esx', async () => {
    const { floor, metresPerUnit, skipped } = await read(sharedFile('ekahau/wing.esx'));
    expect([floor.walls.length, floor.cells.length, floor.obstacles.length, skipped]).toEqual([51, 3, 6, []]);
    expect(totalLength(floor.walls)).toBeCloseTo(66.96, 2);
    expect(metresPerUnit).toBeCloseTo(0.0211355, 7);
  });
});
