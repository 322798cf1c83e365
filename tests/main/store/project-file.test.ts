import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, onTestFinished, test } from 'vitest';
import { readProjectFile } from '@main/formats/project-file/read';
import { addProject } from '@main/service/library/project-transfer';
import { Store } from '@main/store/store';
import { InputError } from '@shared/base/errors';
import { runHeadline } from '@shared/features/results/headline';
import { kpiTable, powerTable, strategyTable } from '@shared/features/results/run-tables';
import { studyFigures } from '@shared/features/studies/study-figures';
import { randomStream } from '@shared/maths/random';
import type { Call } from '@shared/protocol/api';
import { STRATEGIES } from '@shared/simulation/strategies/strategies';
import { cellwright, ROOT, scratchFolder } from '../../support/cli';
import { drawPng } from '../../support/files/pictures';
import { jsonFile, smallFile } from '../../support/scenarios';
import { finishedRun, startService } from '../../support/service';

const FIXTURE = join(ROOT, 'tests/fixtures/0.1.0/project.cwproject');
const sound = new Uint8Array(readFileSync(FIXTURE));
const entries = unzipSync(sound);
const manifest = JSON.parse(strFromU8(entries['project.json']));
const firstRun = `runs/${manifest.runs[0].id}.json`;
const pictureName = Object.keys(entries).find((name) => name.startsWith('pictures/'))!;

function changed(name: string, change: (json: ReturnType<typeof JSON.parse>) => unknown) {
  const json = JSON.parse(strFromU8(entries[name]));
  change(json);
  return zipSync({ ...entries, [name]: strToU8(JSON.stringify(json)) }, { level: 0 });
}

/** All that a planner can see of these runs, with each id replaced by its place. */
async function seen(call: Call, scenarioIds: string[], runIds: string[]) {
  const infos = await call('runs.list', {});
  const all: unknown[] = [];
  for (const id of scenarioIds) all.push((await call('scenarios.get', { id })).scenario);
  for (const id of runIds) {
    const info = infos.find((run) => run.id === id)!;
    all.push(info.state === 'done' ? await call('runs.get', { id }) : info);
  }
  all.push(await call('runs.breakdown', { id: runIds[0], strategy: 'joint' }));
  const { selection } = (await call('comparisons.list', {})).find(
    (each) => each.selection.runIds[0] === runIds[0],
  )!;
  all.push(await call('comparisons.compute', selection));
  const text = [...scenarioIds, ...runIds].reduce(
    (json, id, i) => json.replaceAll(id, `#${i}`),
    JSON.stringify(all),
  );
  return JSON.parse(text);
}

test('a project opens elsewhere, also twice, with the same results, and its runs go on there', async () => {
  const { call, service } = startService();
  const ended = async (run: Promise<{ id: string }>) => (await call('runs.wait', await run)).id;
  const pictures = [drawPng(40, 20), drawPng(30, 30)];
  const a = await call('projects.createFromScenario', { scenario: smallFile() });
  const showPicture = async (i: number) => {
    const picture = {
      ...(await call('images.add', { file: { name: 'p', bytes: pictures[i] } })),
      metresPerPixel: 1,
    };
    await call('scenarios.save', { id: a.id, revision: 1 + i, scenario: smallFile({ picture }) });
    return picture.imageId;
  };
  const setDrops = (drops: number) =>
    call('projects.setRunSettings', { id: a.projectId, settings: { drops, seed: 5 } });
  const pictureIds = [await showPicture(0)];
  await setDrops(4);
  const first = await ended(call('runs.start', { scenarioId: a.id }));
  // From here on, the first picture is in that run alone.
  pictureIds.push(await showPicture(1));
  const b = await call('scenarios.duplicate', a);
  const runIds = [
    first,
    await ended(call('runs.start', { scenarioId: b.id })),
    await ended(call('runs.startBackhaul', { parentId: first })),
    await ended(call('runs.startSweep', { parentId: first, sweep: { setting: 'carriers', values: [1, 2] } })),
  ];
  await call('runs.annotate', { id: first, note: 'As quoted', pinned: true });
  await call('comparisons.save', { name: 'A and B', selection: { runIds: runIds.slice(0, 2) } });
  await call('comparisons.save', {
    name: 'Across',
    selection: { runIds: [runIds[1], (await finishedRun({ call })).id] },
  });
  const deleted = await ended(call('runs.repeat', { id: first }));
  await ended(call('runs.startBackhaul', { parentId: deleted }));
  await call('runs.setDeleted', { id: deleted, deleted: true });

  await setDrops(40);
  let partsDone = 0;
  const midway = new Promise<ReturnType<typeof call<'projects.export'>>>((resolve) => {
    const stop = service.subscribe((event) => {
      if (event.type !== 'run' || event.run.partsDone < 3) return;
      stop();
      ({ partsDone } = event.run);
      resolve(call('projects.export', { id: a.projectId }));
    });
  });
  const long = await ended(call('runs.start', { scenarioId: b.id }));
  const { warnings, ...file } = await midway;
  expect([file.name, warnings]).toEqual([
    'Office.cwproject',
    [expect.stringContaining('"Across" is left out')],
  ]);
  const original = await seen(call, [a.id, b.id], runIds);
  expect([original[2].outdated, original[3].outdated]).toEqual([true, false]);

  const there = startService();
  const copies = [
    await there.call('projects.import', { file }),
    await there.call('projects.import', { file }),
  ];
  expect(copies.map(({ name, runIds }) => [name, runIds.length])).toEqual([
    ['Office', 5],
    ['Office (imported)', 5],
  ]);
  for (const copy of copies)
    expect(await seen(there.call, copy.scenarioIds, copy.runIds.slice(0, 4))).toEqual(original);
  for (const [i, id] of pictureIds.entries())
    expect(pictures[i].equals((await there.call('images.get', { id })).bytes)).toBe(true);
  expect((await there.call('library.list', {})).projects[0].runSettings).toMatchObject({
    drops: 40,
    seed: 5,
  });

  const [, extended, , , resumed] = copies[1].runIds;
  expect((await there.call('runs.list', {}))[0]).toMatchObject({
    id: resumed,
    state: 'interrupted',
    partsDone,
  });
  expect(partsDone).toBeLessThan(40);
  await there.call('runs.wait', await there.call('runs.resume', { id: resumed }));
  await there.call('runs.wait', await there.call('runs.extend', { id: extended, drops: 40 }));
  for (const id of [resumed, extended])
    expect((await there.call('runs.get', { id })).summary).toEqual(
      (await call('runs.get', { id: long })).summary,
    );
});

test('the reader takes the results of every strategy, with two floors, a neighbour’s cell and unserved users', async () => {
  const { call } = startService();
  const [ground] = smallFile().floors;
  const floors = [
    {
      ...ground,
      cells: [...ground.cells, { at: [39, 24], external: true }],
      zones: [{ ...ground.zones[0], users: 3, demandMbps: 5 }],
    },
    { id: 'far', elevationM: 9000, outline: ground.outline, zones: [{ ...ground.zones[0], users: 1 }] },
  ];
  const radio = { ...smallFile().radio, txAntennas: 1 };
  const weak = floors.map((floor) => ({
    ...floor,
    cells: floor.cells?.map((cell) => ({ ...cell, powerDbm: 0 })),
  }));
  const settings = { drops: 2, strategies: STRATEGIES, alpha: 0, reassociate: true, channelErrorDb: null };
  const run = await finishedRun({ call }, smallFile({}, { radio, floors: weak }), settings);
  expect(run.kpis!.joint!.unservedShare).toBeGreaterThan(0);
  const { runIds } = await call('projects.import', {
    file: await call('projects.export', { id: 'command-line' }),
  });
  expect(await call('runs.get', { id: runIds[0] })).toMatchObject({ input: run.input, summary: run.summary });
});

test('the commands import, list and export a project', () => {
  const home = scratchFolder(onTestFinished);
  const { json } = cellwright(home, 'import-project', FIXTURE, '--json');
  expect(cellwright(home, 'projects', '--json').lines).toEqual([
    { projectId: json.projectId, name: 'Depot Süd', scenarios: 2 },
  ]);
  const out = join(home, 'again.cwproject');
  expect(cellwright(home, 'export-project', 'Depot Süd', '--out', out, '--json').json).toEqual({
    path: out,
    warnings: [],
  });
  const results = (bytes: Uint8Array) =>
    readProjectFile({ name: '', bytes }).runs.map((run) => [run.summaryJson, run.results]);
  expect(results(readFileSync(out))).toEqual(results(sound));
  expect(cellwright(home, 'export-project', 'Nowhere', '--out', out)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no project "Nowhere"'),
  });
});

test('newer project, scenario and problem files are refused and left as they are', async () => {
  const { call } = startService();
  const files = scratchFolder(onTestFinished);
  const project = { name: 'a.cwproject', bytes: changed('project.json', (json) => (json.version = 2)) };
  const problem = JSON.parse(readFileSync(join(FIXTURE, '../problem.json'), 'utf8'));
  const cases = {
    'import-project': project,
    run: jsonFile('b.json', smallFile({}, { version: 2 })),
    solve: jsonFile('c.json', { ...problem, version: 2 }),
  };
  const home = scratchFolder(onTestFinished);
  for (const [command, { name, bytes }] of Object.entries(cases)) {
    writeFileSync(join(files, name), bytes);
    expect(cellwright(home, command, join(files, name))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('version 2 is newer'),
    });
    expect(readFileSync(join(files, name)).equals(bytes)).toBe(true);
  }
  expect([readdirSync(files).length, readdirSync(home).includes('backups')]).toEqual([3, false]);
  await expect(call('projects.import', { file: project })).rejects.toThrow(/Update Cellwright/);
  expect((await call('library.list', {})).projects).toEqual([]);
});

describe('the reader', () => {
  function claimingSize(bytes: number) {
    const zip = Buffer.from(zipSync({ 'project.json': new Uint8Array(2 ** 20) }));
    zip.writeUInt32LE(bytes, zip.lastIndexOf('PK\x01\x02', undefined, 'latin1') + 24);
    return zip;
  }
  const { [pictureName]: _picture, ...withoutPicture } = entries;

  test.each<[RegExp, () => Uint8Array]>([
    [/the file is empty/, () => new Uint8Array()],
    [/not a Cellwright project file/, () => zipSync({ other: strToU8('x') })],
    [/damaged or cut short/, () => sound.subarray(0, sound.length - 40)],
    [/unpacks to 3072 MB/, () => claimingSize(3 * 2 ** 30)],
    [/"project.json" in the zip is damaged/, () => claimingSize(100)],
    [/has no "pictures\//, () => zipSync(withoutPicture)],
    [/not the SHA-256/, () => zipSync({ ...entries, [pictureName]: drawPng(80, 50) })],
    [
      /scenarios\[0\].id must be letters/,
      () => changed('project.json', (json) => (json.scenarios[0].id = '../x')),
    ],
    [/parentId names no earlier run/, () => changed('project.json', (json) => json.runs.reverse())],
    [/comparisons\[0\] names a run/, () => changed('project.json', (json) => json.runs.splice(1, 1))],
    [
      /version 2 is newer/,
      () => changed(`scenarios/${manifest.scenarios[0].id}.json`, (json) => (json.version = 2)),
    ],
    [/lacks some results/, () => changed(firstRun, (json) => json.results.pop())],
    [
      /summary.strategies.joint is missing/,
      () => changed(firstRun, (json) => delete json.summary.strategies.joint),
    ],
    [
      /users\[0\] is in no zone/,
      () => changed(firstRun, (json) => (json.results[0].result.users[0].zone = 3)),
    ],
  ])('says %s', (message, make) => {
    const read = () => readProjectFile({ name: 'a.cwproject', bytes: make() });
    expect(read).toThrow(message);
    expect(read).toThrow(InputError);
  });

  test('stores nothing of a project whose last step fails', () => {
    const store = new Store(scratchFolder(onTestFinished));
    const project = readProjectFile({ name: '', bytes: sound });
    project.comparisons[0].selection.runIds[1] = 'nobody';
    expect(() => addProject(store, project)).toThrow(/nobody/);
    expect([store.isEmpty(), store.images.has([...project.images.keys()][0])]).toEqual([true, false]);
    store.close();
  });

  test('refuses a mutated file as bad input, or else gives a project that can be stored and shown', () => {
    const random = randomStream('project mutations');
    const pick = <T>(items: T[]) => items[Math.floor(random.uniform() * items.length)];
    const jsonNames = Object.keys(entries).filter((name) => name.endsWith('.json'));
    const ODD = [undefined, null, -1, 0, 0.5, 1e308, '', '__proto__', true, [], {}, [[]], [null]];
    function mutate(json: Record<string, unknown>) {
      const key = pick(Object.keys(json));
      const value = json[key];
      if (value && typeof value === 'object' && Object.keys(value).length > 0 && random.uniform() < 0.85)
        mutate(value as Record<string, unknown>);
      else json[key] = pick(ODD);
    }
    const store = new Store(scratchFolder(onTestFinished));
    onTestFinished(() => store.close());
    // Neither the file nor the way that `changed` packs it again may be a cause for refusal.
    for (const bytes of [sound, changed(jsonNames[0], () => {})])
      expect(addProject(store, readProjectFile({ name: 'a.cwproject', bytes })).runIds).not.toEqual([]);
    const tally = { refused: 0, accepted: 0 };
    for (let round = 0; round < 200 * Number(process.env.PROPERTY_RUNS ?? 1); round++) {
      const bytes =
        round % 4 === 0
          ? sound.with(Math.floor(random.uniform() * sound.length), Math.floor(256 * random.uniform()))
          : changed(pick(jsonNames), mutate);
      let project;
      try {
        project = readProjectFile({ name: 'a.cwproject', bytes });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        tally.refused++;
        continue;
      }
      tally.accepted++;
      for (const id of addProject(store, project).runIds.filter(
        (each) => store.runs.info(each).state === 'done',
      )) {
        const run = store.runs.finished(id);
        if (run.kind !== 'floor') studyFigures(run);
        else void [runHeadline(run), kpiTable(run), strategyTable(run), powerTable(run, 'uncoordinated')];
      }
    }
    expect(Math.min(tally.refused, tally.accepted)).toBeGreaterThan(10);
  });
});
