import { describe, expect, test } from 'vitest';
import { NO_TASK } from '@shared/base/task';
import { paintDifference } from '@shared/coverage/layers/paint';
import { layerOf } from '@shared/coverage/layers/registry';
import { layerOnSubband, mappedSubbands } from '@shared/coverage/layers/subband-layers';
import { UNSERVED_COLOUR } from '@shared/coverage/map-colours';
import { checkDesign } from '@shared/features/check/check';
import { radioWarnings } from '@shared/features/check/radio-warnings';
import { changesBetween } from '@shared/features/compare/changes';
import { cellsDxf } from '@shared/features/equipment/cells-dxf';
import { cellSchedule } from '@shared/features/equipment/equipment-figures';
import { presentClashes } from '@shared/features/pci/conflicts';
import { maskEffect } from '@shared/features/placement/scoring/mask-effect';
import { assessDesign } from '@shared/features/verdict/assess';
import { runSettingsSchema } from '@shared/simulation/strategies/run-settings';
import { rectangle, smallScenario } from '../../support/scenarios';

const ROOM = rectangle(0, 0, 12, 4);
const zeros = (count) => Array(count).fill(0);

/** Two carriers of 51 blocks each. */
function design(a = {}, b = {}, rest = {}) {
  const cells = [
    { id: 'A', at: [2, 2], pci: 1, ...a },
    { id: 'B', at: [10, 2], pci: 2, ...b },
  ];
  return smallScenario({ outline: ROOM, walls: [], cells, zones: [{ polygon: ROOM, users: 2 }] }, rest);
}

test.each([
  [
    [{ maskDb: [[], [], [0, 3]] }],
    /mask for carrier 3, but the radio has 2 carriers.*cells\[0\]\.maskDb\[2\]/,
  ],
  [
    [{}, { maskDb: [zeros(12)] }, { radio: { bandwidthMHz: 10, carriers: 2 } }],
    /12 sub-bands.*only 11 resource blocks/,
  ],
  [
    [{ maskDb: [zeros(16)] }, { maskDb: [[], zeros(3)], external: true }],
    /masks of 3 and 16 sub-bands.*18 parts/,
  ],
])('a mask that does not fit the radio is refused: %#', (args, message) => {
  expect(() => design(...args)).toThrow(message);
});

describe('a cell with every sub-band off', () => {
  const silent = design(
    { carrierBackoffDb: [0, null], maskDb: [[null, null], [0]] },
    {},
    { targets: { share: 0.3 } },
  );

  test('fails the verdict by itself, and gives no figure that is not a number', () => {
    const assessment = assessDesign(silent);
    expect(assessment.checks.filter(({ status }) => status === 'fail')).toMatchObject([
      { kind: 'mask', place: { cellIds: ['A'] } },
    ]);
    expect(JSON.parse(JSON.stringify(assessment))).toEqual(assessment);
    expect(assessDesign(design({ maskDb: [[null]] })).checks).toContainEqual(
      expect.objectContaining({ kind: 'mask', status: 'pass' }),
    );
  });

  test('is named as the cause in the advice', () => {
    const texts = checkDesign(silent).flatMap(({ findings }) => findings.map(({ text }) => text));
    expect(texts.join()).toMatch(/gets no data, because the mask/);
    expect(texts.join()).not.toMatch(/∞|NaN/);
  });

  test('is grey on a map of differences', () => {
    const grid = { minX: 0, minY: 0, stepM: 1, columns: 1, rows: 1 };
    const off = { coverage: { grid, server: Int16Array.of(0) }, values: [-Infinity] };
    expect([...paintDifference(layerOf('sinr').difference.scale, off, off)]).toEqual([
      ...UNSERVED_COLOUR,
      255,
    ]);
  });
});

test('a warning says that runs average the mask of an external cell', () => {
  const warningsOf = (maskDb) => radioWarnings(design({ maskDb }, { maskDb, external: true }));
  expect(warningsOf([[0, null]])).toEqual([expect.stringMatching(/^B is external, with a mask/)]);
  expect(warningsOf([[6, 6], [null]])).toEqual([]);
});

test('cells that take turns still need different PCIs, since their reference signals overlap', () => {
  const turns = (row) => ({ pci: 7, maskDb: [row, row] });
  expect(presentClashes(design(turns([0, null]), turns([null, 0])), NO_TASK)).toMatchObject([
    { cells: [0, 1] },
  ]);
});

test('placement counts a mask as its mean in dB, its mean power and its width', () => {
  const { radio, floors } = design({ maskDb: [[0, 20, null], [null]] });
  expect(maskEffect(radio, floors[0].cells[0])).toEqual({
    signal: expect.closeTo(0.01 ** (0.01 / 1.01), 9),
    interference: expect.closeTo(1.01 / 6, 9),
    width: expect.closeTo(1.01 / 6, 9),
  });
});

test('a comparison names a mask that is added, changed or removed, but not one that is only cut more finely', () => {
  const changes = (...masks) => {
    const [before, after] = masks.map((maskDb) => ({
      scenario: design({ maskDb }),
      settings: runSettingsSchema.parse({}),
    }));
    return changesBetween(before, after).map(({ text }) => text);
  };
  expect(changes(undefined, [[0, 6, null]])).toEqual(['mask added (17% off, 17% turned down)']);
  expect(changes([[0, 6, null]], [[6, 0, null]])).toEqual(['mask changed (now 17% off, 17% turned down)']);
  expect(changes([[0, 6]], [[0, 0]])).toEqual(['mask removed']);
  expect(changes([[0, 6]], [[0, 0, 6, 6], []])).toEqual([]);
});

test('the cell schedule and the DXF mark a cell that has a mask', () => {
  const masked = design({ maskDb: [[null]] });
  expect(cellSchedule(masked)[1].rows.map((row) => row.at(-1).text)).toEqual(['50% off', '–']);
  expect(cellSchedule(design())[1].columns.at(-1).label).toBe('EIRP');
  const { content, warnings } = cellsDxf(masked.floors[0]);
  expect(content.match(/.*\(mask\)/g)).toEqual(['A (mask)']);
  expect(warnings.join()).toMatch(/cell schedule/);
});

test('a sub-band can be mapped only where it is one and the same', () => {
  const [alike, unlike] = [
    design({
      maskDb: [
        [0, 3],
        [0, 3],
      ],
    }),
    design({ maskDb: [[0, 3, 6]] }),
  ];
  const onSubband = (scenario, id, subband) => () => layerOnSubband(scenario, layerOf(id), subband);
  expect([onSubband(alike, 'sinr', 1)(), onSubband(unlike, 'sinr-2', 2)()]).toEqual(['sinr-1-2', 'sinr-2-3']);
  expect(onSubband(unlike, 'sinr', 0)).toThrow(/carriers differ/);
  expect(onSubband(alike, 'sinr', 2)).toThrow(/no sub-band 3/);
  expect(onSubband(alike, 'rsrp', 0)).toThrow(/"rsrp" has none/);
  expect(onSubband(design(), 'sinr', 0)).toThrow(/No mask/);
  expect(
    [
      [design(), alike],
      [alike, unlike],
    ].map((each) => mappedSubbands(each).length),
  ).toEqual([2, 0]);
});
