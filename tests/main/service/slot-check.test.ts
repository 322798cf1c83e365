import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { formatRate } from '@shared/base/format';
import { upsideHeadline } from '@shared/features/results/headline';
import { ladderTable } from '@shared/features/results/ladder-figures';
import { slotTables, slotWarnings, withSlotCheck } from '@shared/features/results/slot-figures';
import { cellwright, scratchFolder } from '../../support/cli';
import { smallFile } from '../../support/scenarios';
import { finishedRun, startService } from '../../support/service';

const SETTINGS = { drops: 2, slots: 100, strategies: ['joint'], furtherCells: false };

test('the command, the report and an exported project agree on the slot-level figures, on any threads', async () => {
  const service = startService(undefined, 2);
  const run = await finishedRun(service, smallFile(), SETTINGS);
  const { fullBuffer, ftp } = run.summary.strategies.joint.slots;

  const folder = scratchFolder(onTestFinished);
  const path = join(folder, 'office.json');
  writeFileSync(path, JSON.stringify(smallFile()));
  const cli = (flags) => cellwright(folder, 'run', path, ...flags.split(' '));
  const [json] = cli('--drops 2 --slots 100 --strategies joint --no-further-cells --threads 1 --json').lines;
  expect(json.strategies.joint.slots).toEqual({ ...fullBuffer, ftp });
  expect(json.slotCheck.warnings).toEqual([
    expect.stringContaining('100 slots a drop is too short'),
    expect.stringContaining(`this run had ${ftp.files}`),
    expect.stringContaining('did not finish'),
  ]);
  expect(cli('--cqi wideband')).toMatchObject({ status: 2, stderr: expect.stringContaining('Add --slots') });

  for (const format of ['html', 'csv']) {
    const { bytes } = await service.call('reports.create', { runIds: [run.id], format });
    expect(Buffer.from(bytes).toString()).toMatch(/Slot by slot: all users.*Slot by slot: file throughput/s);
  }
  expect(slotTables(run).map(({ rows }) => rows[1][1].text)).toEqual(
    [fullBuffer.fairRateMbps, ftp.meanThroughputMbps].map(formatRate),
  );

  const { projectId } = await service.call('scenarios.get', { id: run.scenarioId });
  const { bytes } = await service.call('projects.export', { id: projectId });
  await service.call('projects.import', { file: { name: 'copy.cwproject', bytes } });
  const copy = (await service.call('runs.list', {})).find(({ id }) => id !== run.id);
  expect((await service.call('runs.get', { id: copy.id })).summary).toEqual(run.summary);
});

test('the headline says whether a gain was checked, and how much of it survives', async () => {
  const run = await finishedRun(startService(undefined, 1), smallFile(), { ...SETTINGS, slots: 0 });
  expect(upsideHeadline(run)).toMatch(
    /presumes ideal link adaptation, and has not been checked slot by slot\.$/,
  );
  expect([slotTables(run), slotWarnings(run)]).toEqual([[], []]);
  expect(withSlotCheck(run)).toEqual({ ...run.input.settings, slots: 1000 });

  const headlineWith = (share, interval, survivingShare) => {
    const checked = structuredClone(run);
    checked.input.settings.slots = 1000;
    checked.summary.strategies.joint.slots = {
      fullBuffer: { gain: { share, interval }, survivingShare },
      ftp: { gain: { share: -0.3, interval: null }, files: 200 },
    };
    return upsideHeadline(checked);
  };
  expect(headlineWith(0.1, [0.05, 0.15], 0.25)).toMatch(
    /Slot by slot, its fair rate is 10% above .*: 25% of the gain survives\. With file traffic, .* is 30% below/,
  );
  expect(headlineWith(-0.1, [-0.15, -0.05], -0.25)).toMatch(/10% below .*: none of the gain survives/);
  expect(headlineWith(0.1, [-0.05, 0.2], 0.25)).toMatch(
    /10% above [^.]*within the noise of the drops\. With/,
  );
});

test('a check is of the design that the run froze, and another rung’s slower files show as a loss', async () => {
  const service = startService(undefined, 1);
  const run = await finishedRun(service, smallFile(), {
    ...SETTINGS,
    slots: 0,
    strategies: ['slow', 'joint'],
  });
  const { id, revision, scenario } = await service.call('scenarios.get', { id: run.scenarioId });
  scenario.floors[0].cells[0].maskDb = [[0, null]];
  await service.call('scenarios.save', { id, revision, scenario });

  const settings = { ...run.input.settings, slots: 20, drops: 1 };
  const started = await service.call('runs.repeat', { id: run.id, settings });
  expect(await service.call('runs.wait', { id: started.id })).toMatchObject({
    state: 'done',
    outdated: true,
  });
  const checked = await service.call('runs.get', { id: started.id });
  expect(checked.input).toEqual({ scenario: run.input.scenario, settings });

  const { ftp } = checked.summary.strategies.joint.slots;
  ftp.gain = { share: -0.17, interval: [-0.3, -0.05] };
  expect(upsideHeadline(checked)).toMatch(/File throughput falls by 17% under “Joint pricing”\.$/);
  const { columns, rows } = ladderTable(checked);
  const column = columns.findIndex(({ label }) => label === 'File throughput');
  expect(rows[2][column]).toMatchObject({ text: '−17.0%', tone: 'bad' });
  ftp.gain.interval = [-0.3, 0.05];
  expect(upsideHeadline(checked)).not.toContain('File throughput falls');
});
