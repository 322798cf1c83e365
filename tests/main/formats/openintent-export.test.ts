import Ajv from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { parseOpenIntent } from '@main/formats/openintent/read';
import { writeOpenIntent } from '@main/formats/openintent/write';
import { decodePicture } from '@main/formats/pictures/decode';
import { apply, invert, similarity } from '@shared/geometry/affine';
import { readScenario } from '@shared/loading/read-scenario';
import { pictureToPlan } from '@shared/model/queries';
import { alignment, placeFloor, wrapDegrees } from '@shared/model/transform';
import { hasSharedData, sharedFile } from '../../support/shared-data';
import { expectNear, expectSides, file, L_SHAPE, L_SIDES, png } from './support';

const DOT = [30, 20];
const images = new Map([
  ['p', png(250, 150, [DOT])],
  ['wide', png(10_000, 60)],
]);
const picture = { imageId: 'p', widthPx: 250, heightPx: 150, metresPerPixel: 0.1 };
const polygon = [
  [1, 1],
  [3, 1],
  [3, 2],
];

function floor(more = {}) {
  return {
    name: 'Floor',
    outline: L_SHAPE,
    walls: L_SIDES.map(([from, to], i) => ({
      from,
      to,
      material: i ? 'brick' : 'glass',
      heightM: i ? undefined : 1.2,
    })),
    cells: [{ name: 'Cell', at: [18, 2], heightM: 2.5, powerDbm: 17, azimuthDeg: 90, tiltDeg: 10 }],
    obstacles: [{ polygon, lossDbPerM: 4, heightM: 2 }],
    zones: [{ polygon, users: 5 }],
    exclusions: [{ polygon }],
    openings: [{ polygon }],
    notes: [{ at: [2, 2], text: 'Riser' }],
    ...more,
  };
}

const plain = readScenario({ name: 'Office', floors: [floor()] });
const moved = (scenario, rotationDeg, shift) => ({
  ...scenario,
  floors: scenario.floors.map((each) => placeFloor(each, { scale: 1, rotationDeg, shift })),
});
const CASES = {
  'no picture': plain,
  'negative coordinates': moved(plain, 0, [-13, -500]),
  'a picture': readScenario({ floors: [floor({ picture })] }),
  'a rotated picture': moved(readScenario({ floors: [floor({ picture })] }), 35, [-4, 9]),
  'walls beyond the picture': readScenario({
    floors: [floor({ picture: { ...picture, origin: [3, 2], rotationDeg: -20 } })],
  }),
  'a missing picture': readScenario({ floors: [floor({ picture: { ...picture, imageId: 'gone' } })] }),
  'two floors of one name': readScenario({
    floors: [floor(), floor({ picture: { ...picture, origin: [5, -9], rotationDeg: 30 } })],
  }),
};

const documentOf = (scenario) =>
  JSON.parse(strFromU8(unzipSync(writeOpenIntent(scenario, images).bytes)['openintent.json']));
const roundTrip = async (scenario) =>
  parseOpenIntent(file(writeOpenIntent(scenario, images).bytes)).preview({});

test.each(Object.entries(CASES))(
  'an L with %s comes back turned and shifted at most',
  async (_, scenario) => {
    const back = await roundTrip(scenario);
    const ends = ({ floors: [{ walls }] }) => [walls[0].from, walls[0].to];
    const { rotationDeg, shift } = alignment(ends(scenario), ends(back.scenario), false);
    const move = (point) => apply(similarity(1, rotationDeg, shift), point);
    expect(back.skipped).toEqual([]);
    expect(back.scenario.floors).toHaveLength(scenario.floors.length);
    for (const [f, sent] of scenario.floors.entries()) {
      const got = back.scenario.floors[f];
      expectSides(
        got.walls,
        sent.walls.map(({ from, to }) => [move(from), move(to)]),
      );
      expect(got.walls.map(({ material, heightM }) => [material, heightM])).toEqual(
        sent.walls.map(({ material, heightM }) => [material, heightM]),
      );
      expectNear(got.outline[4], move(sent.outline[4]));
      for (const kind of ['obstacles', 'zones', 'exclusions', 'openings'])
        expectNear(got[kind][0].polygon[2], move(sent[kind][0].polygon[2]));
      expectNear(got.cells[0].at, move(sent.cells[0].at));
      expect(got).toMatchObject({
        obstacles: [{ lossDbPerM: 4, heightM: 2 }],
        notes: [{ text: 'Riser' }],
        cells: [
          {
            heightM: 2.5,
            powerDbm: 17,
            tiltDeg: 10,
            azimuthDeg: expect.closeTo(wrapDegrees(sent.cells[0].azimuthDeg - rotationDeg), 3),
          },
        ],
      });
      if (sent.picture?.imageId !== 'p') continue;
      const dot = move(apply(pictureToPlan(sent.picture), [DOT[0] + 0.5, DOT[1] + 0.5]));
      const [x, y] = apply(invert(pictureToPlan(got.picture!)), dot).map(Math.floor);
      const raster = decodePicture(back.images.find(({ id }) => id === got.picture!.imageId)!.bytes);
      expect(raster.rgba[raster.offsetOf(x, y)]).toBe(0);
    }
  },
);

test('the file has its origin at the lower left and its tilt positive upward', () => {
  const { floorplans, accesspoints } = documentOf(CASES['a picture']);
  expect(floorplans[0].dimensions[1]).toEqual({ width: 25, length: 15, height: 3, unit: 'meters' });
  expect(floorplans[0].wall_segments[1]).toEqual({
    wall_type: 'Brick',
    start_point: { x: 200, y: 0 },
    end_point: { x: 200, y: 50 },
  });
  expect(accesspoints[0].orientation).toEqual({ rotation: 90, tilt: -10 });
});

test('a plan near its origin keeps its coordinates, on a 10,000 px picture too', async () => {
  expectSides((await roundTrip(plain)).scenario.floors[0].walls, L_SIDES);
  const wide = { imageId: 'wide', widthPx: 10_000, heightPx: 60, metresPerPixel: 0.25 };
  const [got] = (await roundTrip(readScenario({ floors: [floor({ picture: wide })] }))).scenario.floors;
  expectSides(got.walls, L_SIDES);
  expect(got.picture).toMatchObject({ widthPx: 10_000, metresPerPixel: 0.25 });
});

test('what the format cannot hold is reported', () => {
  const warningsOf = (name) => writeOpenIntent(CASES[name], images).warnings.join();
  expect(warningsOf('no picture')).toContain('without their users');
  expect(warningsOf('a missing picture')).toContain('is missing');
  expect(warningsOf('walls beyond the picture')).toContain('margin');
});

describe.skipIf(!hasSharedData)('the published schema', () => {
  test.each(Object.entries({ ...CASES, nothing: readScenario({ floors: [{}] }) }))(
    'accepts a scenario with %s',
    (_, scenario) => {
      const schema = JSON.parse(strFromU8(sharedFile('openintent/oi-wifi-2.0.0-dev.schema.json').bytes));
      const check = addFormats(new Ajv({ allErrors: true })).compile(schema);
      check(documentOf(scenario));
      expect(check.errors).toBeNull();
    },
  );
});
