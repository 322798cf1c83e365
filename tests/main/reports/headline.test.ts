import { expect, test } from 'vitest';
import { formatRate } from '@shared/base/format';
import { comparisonTable } from '@shared/features/compare/comparison-table';
import { estimationTable } from '@shared/features/results/run-tables';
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
