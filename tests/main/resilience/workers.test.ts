import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Service } from '@main/service/service';
import type { Call } from '@shared/protocol/api';
import { ROOT, scratchFolder } from '../../support/cli';
import { drawPng } from '../../support/files/pictures';
import { jsonFile, smallFile } from '../../support/scenarios';

const WORKERS = ['compute-worker.cjs', 'document-worker.cjs', 'import-worker.cjs'];
const picture = (name: string) => ({ name, bytes: drawPng(40, 20) });

/** The built workers, each in a wrapper that does `fault` for any input with "doomed" in a name. */
function serviceWith(fault: string, atStart = '') {
  const home = scratchFolder(onTestFinished);
  for (const name of WORKERS) {
    const source = `${atStart}
      module.exports = async (message) => {
        const input = message?.input;
        const names = input?.run ? Buffer.from(input.run.inputJson).toString() : (input?.file ?? input)?.name;
        if (names?.includes('doomed')) { ${fault} }
        const real = require(${JSON.stringify(join(ROOT, 'out/workers', name))});
        return (real.default ?? real)(message);
      };`;
    writeFileSync(join(home, name), source);
  }
  const service = new Service({ home, threads: 1, workerFolder: home, workerHeapMb: 64 });
  onTestFinished(() => service.close());
  return { home, call: service.call, log: () => readFileSync(join(home, 'cellwright.log'), 'utf8') };
}

async function addScenario(call: Call, name: string) {
  const stored = await call('projects.createFromScenario', { scenario: smallFile() });
  await call('scenarios.save', { ...stored, scenario: { ...stored.scenario, name } });
  await call('projects.setRunSettings', { id: stored.projectId, settings: { drops: 3 } });
  return stored.id;
}

async function preview(call: Call, name: string) {
  const { id } = await call('imports.open', { file: picture(name) });
  return call('imports.preview', { id, options: {} });
}

describe.each([
  ['exits', 'process.exit(3);', /stopped unexpectedly/, 'exited with code: 3'],
  [
    'throws outside its task',
    'await new Promise(() => setImmediate(() => null.x));',
    /stopped unexpectedly/,
    'TypeError',
  ],
  [
    'runs out of memory',
    'for (const hoard = []; ; ) hoard.push(Array(1e4).fill(0.5));',
    /not enough memory/,
    'memory limit',
    /^doomed\.png: reading it takes more memory than there is/,
  ],
])('a worker that %s', (_name, fault, message, logged, importMessage = message) => {
  test('fails its own job, while those that wait for it and later ones go on', async () => {
    const { call, log } = serviceWith(fault);
    const scenarioIds = [await addScenario(call, 'doomed'), await addScenario(call, 'sound')];
    const runs = await Promise.all(scenarioIds.map((scenarioId) => call('runs.start', { scenarioId })));
    expect(await Promise.all(runs.map((run) => call('runs.wait', run)))).toMatchObject([
      { state: 'failed', error: expect.stringMatching(message) },
      { state: 'done' },
    ]);

    for (const [job, cause] of [
      [(name: string) => call('images.add', { file: picture(name) }), message],
      [(name: string) => preview(call, name), importMessage],
    ] as const) {
      expect(await Promise.allSettled([job('doomed.png'), job('sound.png')])).toMatchObject([
        { reason: { message: expect.stringMatching(cause) } },
        { status: 'fulfilled' },
      ]);
      await job('later.png');
    }
    for (const text of [
      'task computeParts failed',
      'task checkPicture failed',
      'task previewImport failed',
      logged,
    ])
      expect(log()).toContain(text);
    expect(log()).toContain(`run ${runs[0].id} failed`);
  });
});

test('a real file that is too much for a worker’s memory fails alone', async () => {
  const { call } = serviceWith('');
  const walls = Array.from({ length: 150_000 }, (_, i) => ({ from: [i, 0], to: [i, 1], material: 'm0' }));
  await expect(
    call('scenarios.import', { file: jsonFile('huge.json', smallFile({ walls })) }),
  ).rejects.toThrow(/not enough memory/);
  expect((await call('scenarios.import', { file: jsonFile('small.json', smallFile()) })).scenario.name).toBe(
    'Office',
  );
});

test('a worker that cannot start fails its job, and the next job gets a new one', async () => {
  const { home, call } = serviceWith(
    '',
    "if (!require('fs').existsSync(__dirname + '/mended')) throw new Error('No.');",
  );
  await expect(call('images.add', { file: picture('a.png') })).rejects.toThrow(/stopped unexpectedly/);
  writeFileSync(join(home, 'mended'), '');
  expect(await call('images.add', { file: picture('a.png') })).toMatchObject({ widthPx: 40 });
});

test('closing an import that is being read leaves the one that waits for its thread to go on', async () => {
  const { home, call } = serviceWith("require('fs').writeFileSync(__dirname + '/reading', ''); for (;;);");
  const { id } = await call('imports.open', { file: picture('doomed.png') });
  const jobs = Promise.allSettled([call('imports.preview', { id, options: {} }), preview(call, 'sound.png')]);
  await expect.poll(() => existsSync(join(home, 'reading')), { timeout: 60_000 }).toBe(true);
  await call('imports.close', { id });
  expect(await jobs).toMatchObject([{ reason: { name: 'Cancelled' } }, { status: 'fulfilled' }]);
});
