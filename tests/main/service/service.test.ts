import { describe, expect, test } from 'vitest';
import { drawPng } from '../../support/files/pictures';
import { jsonFile, smallFile } from '../../support/scenarios';
import { finishedRun, startService } from '../../support/service';

const picture = { name: 'plan.png', bytes: drawPng(40, 20, [[2, 2, 9, 9]]) };

function afterParts(service, count: number) {
  return new Promise<void>((resolve) =>
    service.subscribe((event) => event.run.partsDone >= count && resolve()),
  );
}

describe('scenarios', () => {
  test('go to one file and back, picture and all', async () => {
    const { call } = startService();
    const created = await call('projects.create', { name: 'Depot', picture });
    const elsewhere = startService();
    const opened = await elsewhere.call('scenarios.import', {
      file: await call('scenarios.export', { id: created.id }),
    });
    expect(opened.scenario).toEqual(created.scenario);
    expect(
      Buffer.from(
        (await elsewhere.call('images.get', { id: opened.scenario.floors[0].picture!.imageId })).bytes,
      ),
    ).toEqual(picture.bytes);
  });

  test('are not overwritten by a window that missed an edit', async () => {
    const { call } = startService();
    const { id, revision, scenario } = await call('projects.create', { name: 'Depot' });
    expect(await call('scenarios.save', { id, revision, scenario: { ...scenario, name: 'First' } })).toEqual({
      saved: true,
      revision: 2,
    });
    expect(
      await call('scenarios.save', { id, revision, scenario: { ...scenario, name: 'Second' } }),
    ).toMatchObject({ saved: false });
    expect((await call('scenarios.get', { id })).scenario.name).toBe('First');
  });

  test('keep any name as text, and come back with their runs after a deletion', async () => {
    const { call } = startService();
    const name = "x'); DROP TABLE runs; --";
    const { scenarioId } = await finishedRun({ call }, smallFile({}, { name }));
    const counts = async () => [
      (await call('library.list', {})).projects.length,
      (await call('runs.list', {})).length,
    ];
    await call('scenarios.setDeleted', { id: scenarioId!, deleted: true });
    expect(await counts()).toEqual([0, 0]);
    await call('scenarios.setDeleted', { id: scenarioId!, deleted: false });
    expect(await counts()).toEqual([1, 1]);
    const copies = [
      await call('scenarios.duplicate', { id: scenarioId! }),
      await call('scenarios.duplicate', { id: scenarioId! }),
    ];
    expect(copies.map(({ scenario }) => scenario.name)).toEqual([`${name} (copy)`, `${name} (copy 2)`]);
  });
});

test('bad requests name their cause and store nothing', async () => {
  const { service, call } = startService();
  const withImage = smallFile(
    { picture: { imageId: 'p', widthPx: 1, heightPx: 1, metresPerPixel: 1 } },
    { images: { p: 'aGVsbG8=' } },
  );
  const attempts: [string, unknown, RegExp][] = [
    ['constructor', {}, /no request "constructor"/],
    ['scenarios.get', { id: 7 }, /id must be text/],
    ['scenarios.get', { id: 'nope' }, /no scenario "nope"/],
    [
      'projects.create',
      { name: 'P', picture: { name: 'a.png', bytes: Buffer.from('GIF89a') } },
      /a\.png: this is not a PNG or JPEG/,
    ],
    [
      'projects.create',
      { name: 'P', picture: { name: 'a.png', bytes: picture.bytes.subarray(0, 60) } },
      /damaged or cut short/,
    ],
    ['scenarios.import', { file: jsonFile('a.json', withImage) }, /a\.json: images\.p: this is not a PNG/],
    [
      'runs.startFromFile',
      { file: jsonFile('a.json', smallFile({ cells: [] })), settings: {} },
      /a\.json: .*no cells/,
    ],
    [
      'runs.startProblem',
      { file: jsonFile('a.json', smallFile()), settings: {} },
      /not a cellwright-problem file/,
    ],
  ];
  for (const [name, payload, message] of attempts)
    expect(await service.request(name, payload)).toEqual({
      ok: false,
      kind: 'input',
      message: expect.stringMatching(message),
    });
  expect([(await call('library.list', {})).projects, await call('runs.list', {})]).toEqual([[], []]);
});

describe('runs', () => {
  test('give the same result on one thread and on two, and another under another seed', async () => {
    const settings = { strategies: ['selfish', 'joint', 'best'], iteration: { starts: 2 } };
    const [one, two] = [
      await finishedRun(startService(undefined, 1), smallFile(), settings),
      await finishedRun(startService(undefined, 2), smallFile(), settings),
    ];
    expect(two.summary).toEqual(one.summary);
    expect((await finishedRun(startService(), smallFile(), { seed: 2 })).kpis!.joint).not.toEqual(
      one.kpis!.joint,
    );
  });

  test('do not change when their scenario is edited', async () => {
    const { call } = startService();
    const run = await finishedRun({ call });
    await call('scenarios.save', { id: run.scenarioId!, revision: 1, scenario: smallFile({ cells: [] }) });
    expect(await call('runs.get', { id: run.id })).toEqual({ ...run, outdated: true });
  });

  test('that are cancelled, and then interrupted by quitting, resume to the result of an unbroken one', async () => {
    const settings = { drops: 150 };
    const first = startService();
    const { id } = await first.call('runs.startFromFile', {
      file: jsonFile('a.json', smallFile()),
      settings,
    });
    await afterParts(first.service, 3);
    const cancelled = await first.call('runs.cancel', { id });
    expect(cancelled.state).toBe('cancelled');
    await expect(first.call('runs.get', { id })).rejects.toThrow(/no result: it is cancelled/);
    await first.call('runs.resume', { id });
    await afterParts(first.service, cancelled.partsDone + 3);
    await first.close();

    const { call } = startService(first.home);
    expect(await call('runs.list', {})).toMatchObject([{ id, state: 'interrupted' }]);
    await call('runs.resume', { id });
    await call('runs.wait', { id });
    expect((await call('runs.get', { id })).summary).toEqual(
      (await finishedRun({ call }, smallFile(), settings)).summary,
    );
  });

  test('can be cancelled in the middle of an endless drop', async () => {
    const { call } = startService();
    const settings = {
      drops: 2,
      iteration: { algorithm: 'gsgp', tolerance: 0, maxSweeps: 100_000, starts: 1000 },
    } as const;
    const { id } = await call('runs.startFromFile', { file: jsonFile('a.json', smallFile()), settings });
    await new Promise((resolve) => setTimeout(resolve, 500));
    expect(await call('runs.cancel', { id })).toMatchObject({ state: 'cancelled', partsDone: 0 });
  });

  test('show what a limited exchange keeps of the gain', async () => {
    const { call } = startService();
    const parent = await finishedRun({ call });
    const { id } = await call('runs.startBackhaul', { parentId: parent.id });
    await call('runs.wait', { id });
    const { summary } = await call('runs.get', { id });
    expect(summary).toMatchObject({
      uncoordinatedFairRateMbps: parent.kpis!.uncoordinated!.fairRateMbps,
      points: expect.arrayContaining([
        {
          priceNeighbours: 0,
          priceInterval: 1,
          signallingBytes: 0,
          fairRateMbps: expect.closeTo(parent.kpis!.selfish!.fairRateMbps, 0),
        },
      ]),
    });
  });
});
