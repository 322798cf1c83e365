import { expect, test } from 'vitest';
import { formatRate } from '@shared/base/format';
import { radioWarnings } from '@shared/features/check/radio-warnings';
import { comparisonTable } from '@shared/features/compare/comparison-table';
import { cellSchedule } from '@shared/features/equipment/equipment-figures';
import { demandTable, estimationTable, kpiTable } from '@shared/features/results/run-tables';
import { staticTables } from '@shared/features/results/static-figures';
import { floorTable } from '@shared/features/verdict/verdict-figures';
import { tableGrid } from '@shared/figures/csv';
import { TONES } from '@shared/figures/document';
import { rectangle, smallFile } from '../../support/scenarios';
import { finishedRun, startService } from '../../support/service';

const cells = [
  { name: 'West', at: [10, 12], pci: 1 },
  { name: 'East', at: [31, 9], pci: 2 },
];
const zones = (demandMbps: number) => [
  { polygon: rectangle(0, 0, 40, 25), users: 8, demandMbps, uplinkDemandMbps: 0.5 },
];
const targets = { rsrpDbm: -100, sinrDb: -10 };

async function html({ call }, runIds: string[], options = {}) {
  const sections = ['summary', 'comparison', 'capacity', 'schedule'];
  const { bytes } = await call('reports.create', { runIds, format: 'html', sections, ...options });
  return Buffer.from(bytes).toString();
}

test('the summary has the one verdict and the rates as configured, whatever strategy is asked for', async () => {
  const service = startService(undefined, 1);
  // Every coverage target is met, but the demand overloads both cells.
  const run = await finishedRun(service, smallFile({ cells, zones: zones(200) }, { targets }), {
    drops: 2,
    strategies: ['reuse', 'joint'],
  });
  expect(run.summary.targets.every(({ passed }) => passed)).toBe(true);
  const { downlink } = run.summary.assessment!.capacity!;
  for (const strategy of [undefined, 'uncoordinated', 'reuse']) {
    const page = await html(service, [run.id], { strategy });
    const summary = page.split(/<h2 id/)[1];
    expect(/class="outcome"[^>]*>(.*?)</.exec(summary)![1]).toBe('Fail');
    expect(summary).toContain(run.summary.assessment!.checks[0].text);
    const [glance] = /At a glance.*?<\/table>/s.exec(summary)!;
    expect(glance).toContain(`>${formatRate(run.kpis!.uncoordinated!.edgeRateMbps)}<`);
    expect(glance).not.toContain('Pass');
    expect(summary.includes('with other powers: reuse plan')).toBe(strategy === 'reuse');
    expect(page).toMatch(
      /Capacity at the stated demand.*Load of each cell.*Stress case.*Coordination: the upside/s,
    );
    if (strategy !== 'reuse') expect(page).toContain(`>${Math.round(100 * downlink.loads[0])}%<`);
  }
});

test('a design with an applied plan has one power table', async () => {
  const service = startService(undefined, 1);
  const planned = cells.map((cell, i) => ({ ...cell, carrierBackoffDb: i ? [0, null] : [null, 0] }));
  const { id } = await finishedRun(service, smallFile({ cells: planned }), {
    drops: 1,
    strategies: ['static', 'joint'],
    channelErrorDb: null,
  });
  const powerTables = async (options) => (await html(service, [id], options)).match(/>Max power</g)!.length;
  expect([
    await powerTables({}),
    await powerTables({ strategy: 'static' }),
    await powerTables({ sections: ['capacity'] }),
  ]).toEqual([1, 1, 1]);
});

test('a design over its EIRP limit shows the static plan that mends it, its band and its EIRP', async () => {
  const service = startService(undefined, 1);
  const loud = cells.map((cell) => ({ ...cell, powerDbm: 30, antenna: 'isotropic' }));
  const file = smallFile({ cells: loud }, { radio: { band: 'n48', eirpLimitDbm: 27 } });
  const run = await finishedRun(service, file, { drops: 1, strategies: ['static'], channelErrorDb: null });
  expect(staticTables(run).map(({ id }) => id)).toContain('static-plan');
  const page = await html(service, [run.id], {
    strategy: 'uncoordinated',
    sections: ['capacity', 'assumptions'],
  });
  expect(page).toMatch(/>The static plan<.*>Band<.*n48/s);
  const [, { rows }] = cellSchedule(run.input.scenario);
  expect(rows[0].at(-1)).toMatchObject({ text: '30.0', tone: 'bad' });
});

test('the summary repeats the warnings on settings that contradict each other', async () => {
  const service = startService(undefined, 1);
  const file = smallFile({ cells }, { radio: { band: 'B42', technology: 'nr' } });
  const { id, input } = await finishedRun(service, file, { drops: 1, strategies: [] });
  const [warning] = radioWarnings(input.scenario);
  expect(await html(service, [id], { sections: ['summary'] })).toContain(`Warning: ${warning}`);
});

test('a floor on which nothing was checked does not pass, and failing figures are marked', async () => {
  const service = startService(undefined, 1);
  const [ground] = smallFile({ name: 'Ground', cells, zones: zones(200) }).floors;
  const dark = { ...ground, id: 'top', name: 'Top', elevationM: 3, cells: [], zones: [], walls: [] };
  const file = smallFile({}, { floors: [ground, dark], targets: { ...targets, over: 'users' } });
  const run = await finishedRun(service, file, { drops: 1, strategies: [] });
  const floors = floorTable(run.input.scenario, run.summary.assessment!);
  expect(floors.rows.map((row) => row[1].text)).toEqual(['Fail', 'Not checked']);
  const metIn = (name) =>
    floors.rows[0][floors.columns.findIndex(({ label }) => label === `${name} demand met`)];
  expect(metIn('Downlink').tone).toBe('bad');
  expect(metIn('Uplink').tone).toBeUndefined();

  const { rows } = comparisonTable(await service.call('comparisons.compute', { runIds: [run.id, run.id] }));
  const cell = (label: string) => rows.find(([{ text }]) => text === label)![1];
  expect(cell('Floor: Top').text).toBe('Not checked');
  const page = await html(service, [run.id, run.id], { sections: ['comparison', 'maps'] });
  for (const label of ['Verdict', 'Downlink demand met, %', 'Downlink highest load, %'])
    expect(page).toContain(`style="color: ${TONES.bad}">${cell(label).text}<`);
  // People read "As configured", while spreadsheets keep the released name.
  expect([kpiTable(run).rows[0][0].text, demandTable(run)!.columns[1].label]).toEqual([
    'As configured',
    'As configured',
  ]);
  expect([tableGrid(kpiTable(run))[1][0], tableGrid(demandTable(run)!)[0][1]]).toEqual([
    'Uncoordinated',
    'Uncoordinated, %',
  ]);
  // The uplink has a demand, and the downlink has no target.
  expect(page).toContain('Ground: Uplink, Mbit/s');
  expect(page).not.toContain('Ground: Downlink, Mbit/s');
});

test('a comparison has rows for the verdict, each floor and the demand, and recommends the design that passes', async () => {
  const service = startService(undefined, 1);
  const [ground] = smallFile({ name: 'Ground', cells, zones: zones(1) }).floors;
  const dark = { ...ground, id: 'top', name: 'Top', elevationM: 3, cells: [], zones: [], walls: [] };
  const strict = { targets: { rsrpDbm: -90, sinrDb: -10 } };
  const runs = [
    await finishedRun(service, smallFile({}, { name: 'Two floors', floors: [ground, dark], ...strict }), {
      drops: 2,
    }),
    await finishedRun(service, smallFile({}, { name: 'One floor', floors: [ground], ...strict }), {
      drops: 2,
    }),
  ];
  const runIds = runs.map(({ id }) => id);
  const { rows } = comparisonTable(await service.call('comparisons.compute', { runIds }));
  const row = (label: string) => rows.find(([{ text }]) => text === label)!.slice(1);
  expect(
    ['Verdict', 'Floor: Ground', 'Floor: Top'].map((label) => row(label).map(({ text }) => text)),
  ).toEqual([
    ['Fail', 'Pass'],
    ['Pass', 'Pass'],
    ['Fail', '–'],
  ]);
  const { downlink, uplink } = runs[1].summary.assessment!.capacity!;
  expect([
    row('Downlink highest load, %')[1].value,
    row('Uplink highest load, %')[1].value,
    row('Uplink demand met, %')[1].value,
  ]).toEqual([100 * Math.max(...downlink.loads), 100 * Math.max(...uplink.loads), 100]);
  expect(await html(service, runIds)).toContain('“One floor” is recommended: it passes');
});

test('no more than all of a gain survives', () => {
  const result = (fairRateMbps: number, estimatedMbps: number) => ({
    fairRateMbps,
    estimated: { fairRateMbps: estimatedMbps },
  });
  const strategies = { uncoordinated: result(10, 8), power: result(12, 9), joint: result(12, 11.18) };
  const { rows } = estimationTable({
    input: { settings: { channelErrorDb: -15 } },
    summary: { strategies },
  })!;
  expect(rows.map((row) => row.at(-1)!.text)).toEqual(['–', '50%', 'all']);
});
