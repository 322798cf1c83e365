import { describe, expect, test } from 'vitest';
import { withConfirmedScale, withOutline } from '@shared/editing/guesses';
import { assessDesign } from '@shared/features/verdict/assess';
import { checkTable, floorTable, reasonsOf, verdictSummary } from '@shared/features/verdict/verdict-figures';
import { readScenario } from '@shared/loading/read-scenario';
import { unscaledPicture } from '@shared/model/queries';
import { rectangle } from '../../support/scenarios';

const ROOM = rectangle(0, 0, 16, 10);
const cell = (id, x, more = {}) => ({ id, name: id, at: [x, 5], powerDbm: 20, pci: x, ...more });
const floor = (more = {}) => ({ id: 'g', name: 'Ground', outline: ROOM, cells: [cell('A', 8)], ...more });
const design = (floors, rest = {}) =>
  readScenario({ format: 'cellwright-scenario', version: 1, floors, ...rest });
const assess = (more = {}, rest = {}) => assessDesign(design([floor(more)], rest));
const ofKind = ({ checks }, kind) => checks.filter((check) => check.kind === kind);
const statuses = (assessment, kind) => ofKind(assessment, kind).map(({ status }) => status);

test('a sound design passes, and what the planner did not state is shown as such', () => {
  const assessment = assess();
  expect(assessment.checks.map(({ kind, status }) => `${kind} ${status}`).sort()).toEqual([
    'coverage pass',
    'demand unstated',
    'eirp unstated',
    'outline pass',
    'pci pass',
    'position pass',
    'scale pass',
  ]);
  expect(assessment.verdict).toBe('pass');
  expect(verdictSummary(assessment)).toBe(
    'The design meets every stated requirement; 2 requirements are not stated.',
  );
});

test('a design without cells fails', () => {
  const assessment = assess({ cells: [], outline: [], zones: [{ polygon: ROOM, users: 3, demandMbps: 1 }] });
  expect(assessment).toMatchObject({ verdict: 'fail', capacity: null, floors: [{ verdict: 'fail' }] });
  expect(assessment.checks[0].text).toBe('The design has no cells.');
  expect(statuses(assessment, 'demand')).toEqual(['fail', 'unstated']);
});

describe('coverage', () => {
  test('a small floor under its target fails the building, although the area as a whole meets it', () => {
    const attic = { id: 'a', name: 'Attic', slabLossDb: 80, outline: rectangle(0, 0, 3, 3) };
    const scenario = design([floor(), attic]);
    const assessment = assessDesign(scenario);
    expect([assessment.verdict, ...assessment.floors.map(({ verdict }) => verdict)]).toEqual([
      'fail',
      'pass',
      'fail',
    ]);
    expect(assessment.checks[0]).toMatchObject({
      kind: 'coverage',
      floor: 'a',
      place: { floorId: 'a', box: { minX: 0, minY: 0, maxX: 3, maxY: 3 } },
    });
    expect(floorTable(scenario, assessment).rows.map((row) => row.map(({ text }) => text))).toEqual([
      ['Ground', 'Pass', '1', '100.0%', '100.0%'],
      ['Attic', 'Fail', '0', '0.0%', '0.0%'],
    ]);
    expect(
      checkTable(assessment)
        .rows[0].slice(0, 2)
        .map(({ text }) => text),
    ).toEqual(['Coverage', 'Fail']);
  });

  test('a zone is held to its own targets, with their margin', () => {
    const zones = (marginDb) => [
      { name: 'Lab', polygon: rectangle(0, 0, 4, 4), targets: { rsrpDbm: -80, marginDb } },
    ];
    expect(assess({ zones: zones(0) }).verdict).toBe('pass');
    expect(assess({ zones: zones(25) }).checks[0]).toMatchObject({
      status: 'fail',
      text: expect.stringMatching(/^In Lab on Ground, .*−80 dBm.* 0\.0% of the area, but 90% is required\.$/),
      place: { box: { maxX: 4, maxY: 4 } },
    });
  });

  test.each([
    ['targets over users without users', {}, { targets: { over: 'users' } }],
    ['a building with nothing to cover', { exclusions: [{ polygon: ROOM }] }, {}],
    [
      'a zone with targets outside the building',
      { zones: [{ polygon: rectangle(30, 0, 34, 4), targets: {} }] },
      {},
    ],
  ])('%s is incomplete', (_, more, rest) => {
    const assessment = assess(more, rest);
    expect([assessment.verdict, statuses(assessment, 'coverage')[0]]).toEqual(['incomplete', 'missing']);
  });

  test('a zone that is smaller than a pixel is checked, and one outside the area does not pass unseen', () => {
    const verdictAt = (x, rsrpDbm) =>
      assess({ zones: [{ polygon: rectangle(x, 1, x + 0.01, 1.01), targets: { rsrpDbm } }] }).verdict;
    expect([verdictAt(1, -20), verdictAt(1, -95), verdictAt(-9, -95)]).toEqual([
      'fail',
      'pass',
      'incomplete',
    ]);
  });

  test('one floor that needs no coverage is shown, and does not hold the building back', () => {
    const assessment = assessDesign(
      design([floor(), { id: 'r', outline: ROOM, exclusions: [{ polygon: ROOM }] }]),
    );
    expect([assessment.verdict, ...statuses(assessment, 'coverage')]).toEqual(['pass', 'unstated', 'pass']);
  });
});

describe('demand', () => {
  const withZone = (zone, more = {}) =>
    assess({ zones: [{ name: 'Hall', polygon: ROOM, users: 10, ...zone }], ...more });

  test('each direction is judged on its own, and one without demand is not called a pass', () => {
    expect(ofKind(withZone({ demandMbps: 1 }), 'demand')).toMatchObject([
      { status: 'unstated', text: expect.stringContaining('uplink') },
      { status: 'pass', floor: 'g', text: expect.stringContaining('downlink demand is met for 100%') },
    ]);
    // Ten users ask for 100 Mbit/s, and one layer of 64QAM on 40 MHz carries about 40 in the uplink.
    expect(ofKind(withZone({ demandMbps: 1, uplinkDemandMbps: 10 }), 'demand')).toMatchObject([
      {
        status: 'fail',
        text: expect.stringContaining('uplink demand overloads A'),
        place: { cellIds: ['A'] },
      },
      { status: 'pass' },
    ]);
  });

  test('users whom no cell reaches fail their zone, although no cell is loaded', () => {
    const cellar = {
      id: 'c',
      slabLossDb: 200,
      outline: ROOM,
      zones: [{ name: 'Store', polygon: ROOM, users: 2, demandMbps: 1 }],
    };
    expect(ofKind(assessDesign(design([floor(), cellar])), 'demand')[0]).toMatchObject({
      status: 'fail',
      floor: 'c',
      text: expect.stringContaining('met for only 0% of the users in Store (90% required)'),
    });
  });

  test('a cell is held to its load on its own floor, wherever its users are', () => {
    const above = { id: 'u', outline: ROOM, zones: [{ polygon: ROOM, users: 10, demandMbps: 100 }] };
    expect(assessDesign(design([floor(), above])).floors.map(({ verdict }) => verdict)).toEqual([
      'fail',
      'fail',
    ]);
  });

  test('users with no room to stand in are not passed over', () => {
    const corner = rectangle(0, 0, 2, 2);
    const assessment = withZone({ polygon: corner, demandMbps: 1 }, { exclusions: [{ polygon: corner }] });
    expect([assessment.verdict, statuses(assessment, 'demand')[0]]).toEqual(['incomplete', 'missing']);
  });
});

test('a floor under its target, two cells above 200% load and a cell over the CBRS limit do not pass', () => {
  const cells = [cell('A', 4, { powerDbm: 38 }), cell('B', 12, { powerDbm: 35 })];
  const zones = [{ polygon: ROOM, users: 60, demandMbps: 20 }];
  const attic = { id: 'a', slabLossDb: 90, outline: rectangle(0, 0, 3, 3) };
  const assessment = assessDesign(
    design([floor({ cells, zones, outlineGuessed: true }), attic], { radio: { band: 'n48' } }),
  );
  expect(Math.min(...assessment.capacity!.downlink.loads)).toBeGreaterThan(2);
  expect(assessment.checks.slice(0, 4).map(({ kind, floor, status }) => [kind, floor, status])).toEqual([
    ['coverage', 'a', 'fail'],
    ['demand', 'g', 'fail'],
    ['eirp', 'g', 'fail'],
    ['outline', 'g', 'missing'],
  ]);
  expect([assessment.verdict, verdictSummary(assessment)]).toEqual([
    'fail',
    'The design fails on coverage, demand and EIRP, and its outline must still be settled.',
  ]);
});

describe('cells', () => {
  test('the CBRS limit holds per 10 MHz', () => {
    // 36 dBm on 40 MHz are 29.98 dBm in each 10 MHz.
    const at = (powerDbm) =>
      ofKind(assess({ cells: [cell('A', 8, { powerDbm })] }, { radio: { band: 'n48' } }), 'eirp');
    expect(at(36)).toMatchObject([{ status: 'pass' }]);
    expect(at(37)).toMatchObject([
      { status: 'fail', floor: 'g', text: expect.stringContaining('31.0 dBm'), place: { cellIds: ['A'] } },
    ]);
  });

  test('a power under the minimum of the type fails', () => {
    const cellTypes = [{ id: 't', name: 'T', powerDbm: 24, minPowerDbm: 10 }];
    const at = (powerDbm) =>
      statuses(assess({ cells: [cell('A', 8, { type: 't', powerDbm })] }, { cellTypes }), 'power');
    expect([at(10), at(9.9)]).toEqual([['pass'], ['fail']]);
  });

  test.each([
    ['no PCI', [undefined, 2], 'nr', ['missing']],
    ['a collision', [2, 2], 'nr', ['fail']],
    ['a PCI that LTE lacks', [600, undefined], 'lte', ['fail', 'missing']],
    ['different PCIs', [600, 2], 'nr', ['pass']],
  ])('%s', (_, [a, b], technology, expected) => {
    const cells = [cell('A', 4, { pci: a }), cell('B', 12, { pci: b })];
    expect(statuses(assess({ cells }, { radio: { technology, subcarrierKHz: 15 } }), 'pci')).toEqual(
      expected,
    );
  });

  test('a cell may hang on the outer wall, and only a neighbour’s may stand beyond it', () => {
    const at = (x, more = {}) => statuses(assess({ cells: [cell('A', 8), cell('B', x, more)] }), 'position');
    expect([at(16), at(17), at(17, { external: true })]).toEqual([['pass'], ['fail'], ['pass']]);
  });
});

describe('the plan', () => {
  test('a guessed outline or scale is incomplete until it is confirmed', () => {
    const guessed = design([floor({ outlineGuessed: true, scaleGuessed: true })]);
    const reasons = (change) =>
      reasonsOf(assessDesign({ ...guessed, floors: guessed.floors.map(change) })).map(({ kind }) => kind);
    expect(reasons((each) => each)).toEqual(['scale', 'outline']);
    expect(reasons((each) => withOutline(each, ROOM))).toEqual(['scale']);
    expect(reasons(withConfirmedScale)).toEqual(['outline']);
  });

  test('a picture without a scale is incomplete', () => {
    const picture = unscaledPicture({ imageId: 'p', widthPx: 100, heightPx: 100 });
    expect(statuses(assess({ picture }), 'scale')).toEqual(['missing']);
  });

  test('without an outline, nothing is said of the cells’ positions', () => {
    const assessment = assess({ outline: [] });
    expect([assessment.verdict, statuses(assessment, 'outline'), statuses(assessment, 'position')]).toEqual([
      'incomplete',
      ['missing'],
      [],
    ]);
  });
});

test('TDD shares that add up to more than 100% cannot pass a demand in both directions', () => {
  const verdictWith = (demandMbps, uplinkShare) =>
    assess(
      { zones: [{ polygon: ROOM, users: 2, demandMbps, uplinkDemandMbps: 1 }] },
      { radio: { uplinkShare } },
    ).verdict;
  expect([verdictWith(1, 0.6), verdictWith(0, 0.6), verdictWith(1, 0.25)]).toEqual([
    'incomplete',
    'pass',
    'pass',
  ]);
});
