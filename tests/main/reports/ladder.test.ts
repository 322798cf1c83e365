import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { changesBetween } from '@shared/features/compare/changes';
import { recommend } from '@shared/features/compare/recommendation';
import { assumptionTable } from '@shared/features/results/assumptions';
import { ladderTable, missingRungs } from '@shared/features/results/ladder-figures';
import { smallFile } from '../../support/scenarios';
import { finishedRun, startService } from '../../support/service';

const settings = { drops: 5, strategies: ['selfish', 'slow', 'joint'], subbands: 2, channelErrorDb: null };

test('tables and pages have the ladder, with the run’s own figures', async () => {
  const service = startService(undefined, 1);
  const run = await finishedRun(service, smallFile(), { ...settings, slots: 60, traffic: 'full-buffer' });
  const report = async (format) =>
    (await service.call('reports.create', { runIds: [run.id], format, sections: ['capacity'] })).bytes;
  const { uncoordinated, slow } = run.kpis!;

  const grid = Papa.parse<string[]>(Buffer.from(await report('csv')).toString(), { delimiter: ',' }).data;
  const [header, ...rows] = grid.slice(grid.findIndex(([text]) => text.endsWith('The ladder')) + 1);
  expect(rows.slice(0, 3).map(([name]) => name)).toEqual(['Uncoordinated', 'Slow pricing', 'Joint pricing']);
  const figure = (title: string) => Number(rows[1][header.indexOf(title)]);
  expect(figure('Cell edge, Mbit/s')).toBe(slow!.edgeRateMbps);
  expect(figure('Typical, Mbit/s')).toBe(slow!.medianRateMbps);
  expect(figure('Typical: low, Mbit/s')).toBeLessThan(slow!.medianRateMbps);
  expect(figure('Typical: high, Mbit/s')).toBeGreaterThan(slow!.medianRateMbps);
  expect(figure('Gain in fair rate, %')).toBeCloseTo(
    100 * (slow!.fairRateMbps / uncoordinated!.fairRateMbps - 1),
    8,
  );
  expect(figure('Slot by slot, %')).toBeCloseTo(
    100 * run.summary.strategies.slow!.slots!.fullBuffer!.gain!.share,
    8,
  );
  expect(header).toContain('Worth, further cells');
  expect(grid.find(([first, second]) => first === 'Strategy' && /^Fair rate/.test(second))).toContain(
    'Requires',
  );

  const [ladder] = /The ladder.*?<\/table>/s.exec(Buffer.from(await report('html')).toString())!;
  expect(ladder).toContain('Requires sub-band masks');
  expect(ladder.match(/<svg/g)).toHaveLength(6);
  expect(ladder).not.toContain('Selfish');
  expect(missingRungs(run)).toEqual(['static', 'mask', 'fast']);

  // A run of an earlier release has neither intervals nor a curve.
  const old = ladderTable({ ...run, summary: { ...run.summary, ladder: undefined, cellCurve: undefined } });
  expect(old.rows[1].slice(1, 4).map(({ value }) => value)).toEqual([
    slow!.edgeRateMbps,
    slow!.medianRateMbps,
    expect.closeTo(figure('Gain in fair rate, %'), 8),
  ]);
  expect(old.caption).toContain('run again');

  expect(old.caption).not.toContain('did not converge');
  const joint = { ...run.summary.strategies.joint, convergedShare: 1 - 1 / settings.drops };
  const strategies = { ...run.summary.strategies, joint };
  expect(ladderTable({ ...run, summary: { ...run.summary, strategies } }).caption).toContain(
    `Joint pricing did not converge in 1 of ${settings.drops} drops.`,
  );
});

test('the sub-bands are stated and compared where a strategy uses them', async () => {
  const service = startService(undefined, 1);
  const quick = { ...settings, drops: 1, furtherCells: false };
  const [two, four] = [
    await finishedRun(service, smallFile(), quick),
    await finishedRun(service, smallFile(), { ...quick, subbands: 4, masks: 'range' }),
  ];
  expect(assumptionTable(four).rows.flat()).toContainEqual({ text: expect.stringMatching(/^4 sub-bands/) });
  expect(changesBetween(two.input, four.input)).toEqual([
    { subject: 'Run settings', text: 'sub-bands per carrier from 2 to 4' },
  ]);
  const sentence = async (strategy) =>
    recommend(await service.call('comparisons.compute', { runIds: [two.id, four.id], strategy })).text;
  expect(await sentence('slow')).toContain('differ in their sub-bands');
  expect(await sentence('joint')).not.toContain('sub-bands');
});
