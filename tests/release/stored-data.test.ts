import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { databaseIn, withDatabase } from '../support/files/damage';
import { differences } from './contract';
import { readLibrary } from './library';
import { fromWire, homeOf, startHost, toWire, type Host } from './product';
import { Ids, takeCommand } from './session';
import { FIRST_SET, pathIn, readJson, scenarioFiles, SESSION_TIMEOUT_MS, SETS, workplace } from './sets';

/** The sections that draw maps are left out, since they take seconds and read only the scenario. */
const QUICK_SECTIONS = ['summary', 'capacity', 'schedule', 'materials', 'assumptions'];
const FILE_BEGINNINGS = { pdf: /^%PDF/, html: /<table/, xlsx: /^PK/, csv: /^.+\r?\n.*\d/s };
/** Bounds the share by which a repeated run may differ, since the last bits of a logarithm vary between machines. */
const REPEAT_TOLERANCE = 1e-6;
const OTHER_ENGINE = /another version of the engine/;

async function report({ call }: Host, runIds: string[], format = 'html', sections = QUICK_SECTIONS) {
  return fromWire((await call('reports.create', { runIds, format, sections })).bytes).toString();
}

/** Formats a rate as reports do, to about three significant digits. */
const printed = (rateMbps: number) => rateMbps.toFixed(rateMbps >= 99.95 ? 0 : rateMbps >= 9.995 ? 1 : 2);

const ended = async ({ call }: Host, name: string, request: object) =>
  call('runs.wait', await call(name, request));
const depotOf = ({ projects }) => projects.find(({ name }) => name === 'Depot Süd');

async function expectDepotScenario({ call }: Host, id: string) {
  const [floor] = (await call('scenarios.get', { id })).scenario.floors;
  expect([floor.cells.length, floor.walls.length, floor.zones[0].users]).toEqual([2, 1, 6]);
  const { imageId } = floor.picture;
  const { bytes } = await call('images.get', { id: imageId });
  expect(await call('images.add', { file: { name: 'plan.png', bytes } })).toEqual({
    imageId,
    widthPx: 80,
    heightPx: 50,
  });
}

/** Checks the project that every set has. */
async function expectDepot(host: Host, library) {
  const { runSettings, scenarios } = depotOf(library);
  expect(runSettings.seed).toBe(7);
  expect(scenarios.slice(0, 2)).toMatchObject([{ name: 'Design A' }, { name: 'Design B' }]);
  for (const { id } of scenarios.slice(0, 2)) await expectDepotScenario(host, id);
  const [{ name, selection }] = library.comparisons;
  expect([name, selection.runIds.length]).toEqual(['A against B', 2]);
  const text = await report(host, selection.runIds);
  for (const id of selection.runIds)
    expect(text).toContain(printed(library.runs.find((run) => run.id === id).kpis.joint.fairRateMbps));
}

/** Breaks down, compares and reports every finished run. */
async function expectUsableRuns(host: Host, { runs, comparisons }, formats: string[]) {
  for (const { id, kind, name, input, kpis } of runs.filter(({ state }) => state === 'done')) {
    for (const format of formats)
      expect(await report(host, [id], format), `${format} of ${name}`).toMatch(FILE_BEGINNINGS[format]);
    if (kind !== 'floor') continue;
    const ownCells = input.scenario.floors.flatMap(({ cells }) => cells).filter(({ external }) => !external);
    for (const strategy of Object.keys(kpis))
      expect(
        (await host.call('runs.breakdown', { id, strategy })).cells,
        `${strategy} of ${name}`,
      ).toHaveLength(ownCells.length);
    const { differences } = await host.call('comparisons.compute', {
      runIds: [comparisons[0].selection.runIds[0], id],
    });
    expect(differences).toHaveLength(1);
  }
  for (const { selection } of comparisons)
    expect((await host.call('comparisons.compute', selection)).runs.map(({ id }) => id)).toEqual(
      selection.runIds,
    );
}

describe.each(SETS)('the files of release %s', { timeout: SESSION_TIMEOUT_MS }, (set) => {
  const file = (name: string) => ({ name: basename(name), bytes: toWire(readFileSync(pathIn(set, name))) });
  const stored = set === FIRST_SET ? { runs: readJson(set, 'runs.json') } : readJson(set, 'library.json');

  async function open(place = workplace(set)) {
    const host = await startHost(place);
    onTestFinished(async () => void (await host.stop()));
    return host;
  }

  function openDatabase(sql?: string) {
    const place = workplace(set);
    mkdirSync(homeOf(place));
    copyFileSync(pathIn(set, 'cellwright.db'), databaseIn(homeOf(place)));
    if (sql) withDatabase(databaseIn(homeOf(place)), (db) => db.exec(sql));
    return open(place);
  }
  const openAsOtherEngine = () => openDatabase("UPDATE runs SET engine_version = '0'");

  test('the database has every kind of run', () => {
    const kinds = [
      'floor done',
      'floor interrupted',
      'backhaul done',
      'sweep done',
      'paper done',
      'problem done',
    ];
    expect(new Set(stored.runs.map(({ kind, state }) => `${kind} ${state}`))).toEqual(
      new Set(set === FIRST_SET ? kinds : [...kinds, 'floor cancelled']),
    );
  });

  test('the database opens whole, and each run is broken down, compared and reported in every format', async () => {
    const host = await openDatabase();
    const library = await readLibrary(host);
    expect(differences(stored, library)).toEqual([]);
    if (set === FIRST_SET)
      expect([library.projects.length, library.scenarios.length, library.deleted.length]).toEqual([1, 2, 1]);
    expect(library.preferences).toMatchObject({
      theme: 'dark',
      lengthUnit: 'ft',
      report: { paper: 'letter', currency: 'EUR' },
    });
    expect(library.deleted).toContainEqual(expect.objectContaining({ kind: 'scenarios', name: 'Dropped' }));
    await expectDepot(host, library);

    // What was deleted comes back, and is then as usable as the rest.
    for (const { kind, id } of library.deleted) await host.call(`${kind}.setDeleted`, { id, deleted: false });
    const whole = await readLibrary(host);
    for (const { kind, id } of library.deleted) expect(whole[kind].map((item) => item.id)).toContain(id);
    await expectUsableRuns(host, whole, Object.keys(FILE_BEGINNINGS));

    const [{ selection }] = library.comparisons;
    expect(await report(host, [selection.runIds[0]], 'html', ['installation'])).toContain('data:image/');
    const { bytes } = await host.call('reports.create', {
      ...library.comparisons.at(-1).selection,
      format: 'html',
    });
    expect(fromWire(bytes).toString()).toContain('<svg');
  });

  test('runs are repeated, resumed and extended by their own engine, and refused by another', async () => {
    const host = await openDatabase();
    const { runs } = await readLibrary(host);
    const { engineVersion } = await ended(host, 'runs.startProblem', {
      file: file('problem.json'),
      settings: {},
    });
    for (const run of runs) {
      const { id, kind, state, parts } = run;
      const again = ended(host, state === 'done' ? 'runs.repeat' : 'runs.resume', { id });
      if (run.engineVersion !== engineVersion) {
        await expect(again).rejects.toThrow(OTHER_ENGINE);
        continue;
      }
      const done = await again;
      expect(done, run.name).toMatchObject({ kind, state: 'done', parts, partsDone: parts });
      if (kind !== 'floor' || state !== 'done') continue;
      for (const [strategy, { fairRateMbps }] of Object.entries<{ fairRateMbps: number }>(run.kpis))
        expect(
          Math.abs(done.kpis[strategy].fairRateMbps / fairRateMbps - 1),
          `${strategy} of ${run.name}`,
        ).toBeLessThan(REPEAT_TOLERANCE);
      expect(await ended(host, 'runs.extend', { id, drops: parts + 1 }), run.name).toMatchObject({
        state: 'done',
        error: null,
        parts: parts + 1,
      });
    }
  });

  test('runs of another engine go through a project file and report, and are never mixed with new drops', async () => {
    const [here, there] = await Promise.all([openAsOtherEngine(), open()]);
    const { id } = depotOf(await here.call('library.list'));
    const { runIds } = await there.call('projects.import', {
      file: await here.call('projects.export', { id }),
    });
    const text = await report(there, [runIds[0]], 'html', [...QUICK_SECTIONS, 'maps']);
    const { summary } = await there.call('runs.get', { id: runIds[0] });
    expect(text).toContain(`fair rate of ${printed(summary.strategies.uncoordinated.fairRateMbps)} Mbit/s`);
    expect(text).toMatch(/the figures that engine 0 stored.*Today’s engine \S+ computes this map/s);
    if (!summary.assessment) {
      expect(text).toContain('No verdict: run again');
      expect(text).not.toMatch(/\bPass\b/);
    }
    await expect(there.call('runs.resume', { id: runIds.at(-1) })).rejects.toThrow(OTHER_ENGINE);
  });

  test('a run of another engine can be studied, and differs from a new run of its scenario in the engine alone', async () => {
    const host = await openAsOtherEngine();
    const [{ selection }] = await host.call('comparisons.list');
    const [parentId, otherId] = selection.runIds;
    const { scenarioId, input } = await host.call('runs.get', { id: parentId });
    await host.call('projects.setRunSettings', {
      id: depotOf(await host.call('library.list')).id,
      settings: input.settings,
    });
    const started = [
      await ended(host, 'runs.start', { scenarioId }),
      await ended(host, 'runs.startSweep', { parentId, sweep: { setting: 'power', values: [-10, 0] } }),
      await ended(host, 'runs.startBackhaul', { parentId }),
    ];
    expect(started.map(({ state }) => state)).toEqual(['done', 'done', 'done']);
    const trace = await host.call('runs.trace', { id: parentId, drop: 0, pricing: 'joint' });
    expect(trace.engineVersion).toBe(started[0].engineVersion);
    async function changesTo(id: string) {
      const [, table] = /What changed.*?<tbody>(.*?)<\/tbody>/s.exec(
        await report(host, [parentId, id], 'html', ['comparison']),
      )!;
      return [...table.matchAll(/<td[^>]*>(.*?)<\/td>/g)].map(([, text]) => text);
    }
    expect(await changesTo(started[0].id)).toEqual([
      'Engine',
      `version from 0 to ${started[0].engineVersion}`,
    ]);
    expect(await changesTo(otherId)).not.toContain('Engine');
  });

  test('the project file opens whole, with the same values as its project in the database', async () => {
    const [source, host] = await Promise.all([openDatabase(), open()]);
    await host.call('projects.import', { file: file('project.cwproject') });
    const [original, library] = [await readLibrary(source), await readLibrary(host)];
    const { id, name, runSettings } = depotOf(original);
    const scenarios = original.scenarios.filter(({ projectId }) => projectId === id);
    const expected = {
      projects: [{ id, name, runSettings }],
      // An import counts revisions anew.
      scenarios: scenarios.map(({ revision, ...scenario }) => scenario),
      runs: original.runs.filter(({ scenarioId }) => scenarios.some((each) => each.id === scenarioId)),
      comparisons: original.comparisons,
      pictureHashes: original.pictureHashes,
    };
    const ids = new Ids();
    ids.learn(expected, library);
    expect(differences(ids.translate(expected), library)).toEqual([]);
    await expectDepot(host, library);
    await expectUsableRuns(host, library, ['html']);
  });

  test('each scenario file opens with its values and pictures and no field ignored, runs and reports', async () => {
    const host = await open();
    for (const name of scenarioFiles(set)) {
      const { format, version, images, ...values } = readJson(set, name);
      const { id, scenario, warnings } = await host.call('scenarios.import', { file: file(name) });
      expect([...warnings, ...differences(values, scenario)], name).toEqual([]);
      for (const [imageId, base64] of Object.entries(images))
        expect(await host.call('images.get', { id: imageId })).toEqual({ bytes: { $bytes: base64 } });
      if (name === 'scenario.cellwright') await expectDepotScenario(host, id);
      const run = await ended(host, 'runs.startFromFile', {
        file: file(name),
        settings: { drops: 2, strategies: ['joint'] },
      });
      expect(await report(host, [run.id]), name).toContain(printed(run.kpis.joint.fairRateMbps));
    }
  });

  test('the problem file is solved', async () => {
    const { lines } = await takeCommand(workplace(set), ['solve', 'problem.json', '--json']);
    expect(lines[0].ratesBps).toHaveLength(readJson(set, 'problem.json').users.length);
    expect(lines[0].fairRateBps).toBeGreaterThan(0);
  });
});
