import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { InputError } from '@shared/base/errors';
import { parseNumber } from '@shared/base/numbers';
import { readScenarioFile, writeScenarioFile } from '@shared/loading/scenario-file';
import { checkRunnable } from '@shared/simulation/runs/runnable';
import { rectangle, smallFile, smallScenario } from '../../support/scenarios';

test('a minimal file gets the documented defaults, and is the same after saving', () => {
  const { scenario, warnings } = readScenarioFile({
    format: 'cellwright-scenario',
    version: 1,
    floors: [{ cells: [{ at: [0, 0] }] }, { heightM: 2.5, cells: [{ id: 'c1', at: [0, 0] }] }],
  });
  expect(warnings).toEqual([]);
  expect(scenario.radio).toMatchObject({
    txAntennas: 2,
    rxAntennas: 2,
    userHeightM: 1.5,
    shadowingDb: 4,
    decorrelationM: 8,
    ricianKDb: 7,
    noiseFigureDb: 7,
    overheadShare: 0.14,
    downlinkShare: 0.743,
    unservedBelowDbm: -120,
  });
  expect(scenario.floors).toMatchObject([
    { elevationM: 0, slabLossDb: 20, cells: [{ id: 'c2', heightM: 2.7 }] },
    { elevationM: 3, cells: [{ id: 'c1', heightM: 2.5 }] },
  ]);
  expect(readScenarioFile(JSON.parse(writeScenarioFile(scenario, {})))).toEqual({
    scenario,
    images: {},
    warnings: [],
  });
});

test('a misspelt field is reported once, not dropped in silence', () => {
  const cells = [0, 1].map((x) => ({ at: [x, 0], powerDBm: 10 }));
  expect(readScenarioFile(smallFile({ cells })).warnings).toEqual([
    'The unknown field "floors.cells.powerDBm" was ignored.',
  ]);
});

test.each([
  [[], /not a cellwright-scenario file/],
  [null, /not a cellwright-scenario file/],
  [smallFile({}, { format: 'cellwright-problem' }), /"format" is "cellwright-problem"/],
  [smallFile({}, { version: 2 }), /version 2 is newer/],
  [smallFile({}, { floors: [] }), /floors needs at least 1/],
  [smallFile({}, { radio: { frequencyMHz: 28000 } }), /radio\.frequencyMHz must be at most 7125, not 28000/],
  [smallFile({}, { radio: { carriers: '2' } }), /radio\.carriers must be a number, not "2"/],
  [smallFile({}, { radio: { bandwidthMHz: 1, carriers: 8 } }), /no room for one resource block/],
  [
    smallFile({ walls: [{ from: [0, 0], to: [1, 0], material: 'constructor' }] }),
    /floors\[0\]\.walls\[0\]\.material is the unknown material "constructor"/,
  ],
  [smallFile({ walls: [{ from: [0, 0], material: 'm0' }] }), /floors\[0\]\.walls\[0\]\.to is missing/],
  [
    smallFile({}, { floors: [0, 1].map(() => ({ cells: [{ id: 'a', at: [0, 0] }] })) }),
    /floors\[1\]\.cells\[0\] has the duplicate cell id "a"/,
  ],
  [smallFile({}, { floors: [{ id: 'g' }, { id: 'g' }] }), /duplicate floor id "g"/],
  [
    smallFile(
      { walls: [] },
      {
        materials: [
          { id: 'm', lossDb: 1 },
          { id: 'm', lossDb: 2 },
        ],
      },
    ),
    /duplicate material id "m"/,
  ],
  [smallFile({ cells: [{ at: [0, 0], antenna: 'dish' }] }), /antenna.*"dish"/],
  [smallFile({ cells: [{ at: [0, 0], heightM: 4 }] }), /above the 3 m ceiling/],
  [
    smallFile({
      zones: [
        {
          polygon: [
            [0, 0],
            [1, 1],
          ],
          users: 1,
        },
      ],
    }),
    /polygon needs at least 3/,
  ],
  [
    smallFile({ picture: { imageId: 'p', widthPx: 1, heightPx: 1, metresPerPixel: 1 } }),
    /image "p", which "images" lacks/,
  ],
])('bad file %# is refused with its place and cause', (json, message) => {
  expect(() => readScenarioFile(json)).toThrow(InputError);
  expect(() => readScenarioFile(json)).toThrow(message);
});

test.each([
  [{ cells: [] }, /no cells/],
  [{ zones: [] }, /no users/],
  [
    {
      zones: [
        {
          name: 'Line',
          polygon: [
            [0, 0],
            [1, 0],
            [2, 0],
          ],
          users: 1,
        },
      ],
    },
    /"Line" has users but no area/,
  ],
  [{ exclusions: [{ polygon: rectangle(-1, -1, 50, 50) }] }, /no area/],
])('a run of %j is refused', (floor, message) => {
  expect(() => checkRunnable(smallScenario(floor))).toThrow(message);
});

const EXAMPLES = new URL('../../../resources/examples/', import.meta.url);

test.each(readdirSync(EXAMPLES))('the example %s reads without a warning and can be run', (name) => {
  const { scenario, warnings } = readScenarioFile(JSON.parse(readFileSync(new URL(name, EXAMPLES), 'utf8')));
  expect(warnings).toEqual([]);
  expect(() => checkRunnable(scenario)).not.toThrow();
});

test('numbers are read as people type them', () => {
  const typed = [
    '1.5',
    ' 1,5 ',
    '−95',
    '1 234,5',
    '1,234.5',
    '1.234,5',
    '1e3',
    '.5',
    '',
    'abc',
    '1,2,3',
    '0x10',
    '1e999',
  ];
  expect(typed.map(parseNumber)).toEqual([
    1.5,
    1.5,
    -95,
    1234.5,
    1234.5,
    1234.5,
    1000,
    0.5,
    null,
    null,
    null,
    null,
    null,
  ]);
});
