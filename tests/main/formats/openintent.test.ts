import { describe, expect, test } from 'vitest';
import { parseOpenIntent } from '@main/formats/openintent/read';
import { formatOf } from '@main/formats/registry';
import { apply } from '@shared/geometry/affine';
import { pictureToPlan } from '@shared/model/queries';
import { hasSharedData, sharedFile } from '../../support/shared-data';
import {
  expectNear,
  expectNoCrash,
  expectSides,
  file,
  L_SIDES,
  mutateBytes,
  mutateJson,
  png,
  zipOf,
} from './support';

const PER_METRE = { pixels: 20, meters: 1, feet: 1 / 0.3048 };
const ALL = Object.keys(PER_METRE);
const xy = ([x, y], unit) => ({ x: x * PER_METRE[unit], y: y * PER_METRE[unit] });
const coordinates = (points, units, z = 0) =>
  points.flatMap((at) =>
    units.map((unit) => ({ coordinate_xyz: { ...xy(at, unit), z: z * PER_METRE[unit], unit } })),
  );
const TRIANGLE = [
  [1, 1],
  [3, 1],
  [3, 2],
];

function project({ units = ALL, wallUnit = units[0], ...floor } = {}) {
  const area = { coordinates: coordinates(TRIANGLE, units) };
  return {
    openintent_version: '2.0.1',
    wall_materials: [
      { name: 'Block', rf_properties: { attenuation_per_m: 40 }, thickness_m: 0.2, top_height: 2 },
    ],
    floorplans: [
      {
        name: 'Ground',
        map_uri: 'file://images/Ground%20floor.png',
        dimensions: units.map((unit) => ({
          width: 25 * PER_METRE[unit],
          length: 15 * PER_METRE[unit],
          height: 3.5 * PER_METRE[unit],
          unit,
        })),
        wall_segments: L_SIDES.map(([a, b], i) => ({
          wall_type: i ? 'Block' : 'Betonwand',
          start_point: xy(a, wallUnit),
          end_point: xy(b, wallUnit),
        })),
        attenuation_areas: [
          { area, area_material: { name: 'Rack', rf_properties: { attenuation_per_m: 5 }, top_height: 2.2 } },
        ],
        coverage_areas: [{ area }, { area, exclusion: true }],
        holes_in_floor: [{ area: { coordinates: coordinates([...TRIANGLE, TRIANGLE[0]], units) } }],
        ...floor,
      },
    ],
    accesspoints: [
      {
        name: 'AP-1',
        floorplan_name: 'Ground',
        coordinates: coordinates([[18, 2]], units, 3),
        orientation: { rotation: 45, tilt: -20 },
      },
      { name: 'Spare' },
    ],
  };
}

const bare = (json) => file(JSON.stringify(json));
const zipped = (json, image = png(500, 300), folder = '') =>
  zipOf({ [`${folder}Any name.json`]: json, [`${folder}images/Ground floor.png`]: image });

async function read(content, options = {}) {
  const preview = await parseOpenIntent(content).preview(options);
  return { ...preview, floor: preview.scenario.floors[0] };
}

test.each([
  ['in all three units, as Hamina writes', zipped(project())],
  ['in a zipped folder', zipped(project(), png(500, 300), 'export/')],
  ['as bare JSON', bare(project())],
  ['in metres', zipped(project({ units: ['meters'] }))],
  ['in feet', bare(project({ units: ['feet'] }))],
  ['with walls in metres beside dimensions in pixels', zipped(project({ wallUnit: 'meters' }))],
])('an L keeps its handedness %s', async (_, content) => {
  const { floor, accessPoints } = await read(content);
  expect(formatOf(file(content.bytes))).toBe('openintent');
  expectSides(floor.walls, L_SIDES);
  for (const [{ polygon }] of [floor.obstacles, floor.zones, floor.exclusions, floor.openings]) {
    expect(polygon).toHaveLength(3);
    expectNear(polygon[2], [3, 2]);
  }
  expectNear(floor.cells[0].at, [18, 2]);
  expect(floor).toMatchObject({
    heightM: expect.closeTo(3.5),
    cells: [{ heightM: expect.closeTo(3), azimuthDeg: 45, tiltDeg: 20 }],
  });
  expect(accessPoints).toBe(2);
});

test('walls have their material, or a guess from a name that the project does not define', async () => {
  const { floor, scenario, warnings } = await read(zipped(project()));
  const losses = floor.walls.map(
    ({ material }) => scenario.materials.find(({ id }) => id === material)!.lossDb,
  );
  expect(losses).toEqual([14.6, 8, 8, 8, 8, 8]);
  expect([floor.walls[1].heightM, floor.obstacles[0]]).toMatchObject([
    2,
    { name: 'Rack', lossDbPerM: 5, heightM: 2.2 },
  ]);
  expect(warnings.join()).toContain('no loss for "Betonwand"');
});

test('a picture of another size than declared still covers the floor', async () => {
  const { floor } = await read(zipped(project(), png(250, 150)));
  expectNear(apply(pictureToPlan(floor.picture!), [250, 0]), [25, 15]);
});

test('a picture on the web is counted as missing', async () => {
  const { skipped } = await read(zipped(project({ map_uri: 'https://plans.invalid/a.png' })), {
    cells: false,
  });
  expect(skipped.map(({ what, why }) => `${what} ${why}`)).toEqual([
    'pictures are not in the file',
    'access points are not placed on a floor',
    'access points were not asked for as cells',
  ]);
});

test('floors are ordered by their ids', async () => {
  const floorplans = ['2nd', 'B1', 'Ground'].map((id) => project({ name: id, floor_id: id }).floorplans[0]);
  expect((await read(bare({ floorplans }))).scenario.floors.map(({ name }) => name)).toEqual([
    'B1',
    'Ground',
    '2nd',
  ]);
});

test('other files are refused with the cause', () => {
  expect(formatOf(file(bare({ format: 'cellwright-scenario', floors: [] }).bytes))).toBeUndefined();
  expect(() => parseOpenIntent(bare({ a: 1 }))).toThrow('no "floorplans"');
  expect(() => parseOpenIntent(bare({ floorplans: [{ name: 'A' }] }))).toThrow(
    'neither dimensions nor a picture',
  );
  expect(() => parseOpenIntent(file('{"floorplans": [{'))).toThrow('not valid JSON');
  expect(() => parseOpenIntent(zipOf({ 'a.txt': 1 }))).toThrow('no OpenIntent JSON');
});

test('mutated projects never crash the reader', async () => {
  const image = png(5, 3);
  await expectNoCrash(300, (seed) =>
    read(
      seed % 3 ? zipped(mutateJson(project(), seed), image) : file(mutateBytes(bare(project()).bytes, seed)),
    ),
  );
});

describe.skipIf(!hasSharedData)('public files', () => {
  test("Hamina's area has each corner once", async () => {
    const { floor } = await read(sharedFile('openintent/hamina-attenuation-area-sample.json'));
    expect(floor.obstacles).toMatchObject([
      { name: 'Building - Two Floor', lossDbPerM: 5, polygon: { length: 8 } },
    ]);
    expectNear(floor.obstacles[0].polygon[0], [563.561416, 494.795662]);
  });

  test('the schema is not a project', () => {
    expect(formatOf(file(sharedFile('openintent/oi-wifi-2.0.0-dev.schema.json').bytes))).toBeUndefined();
  });
});
