import { randomBytes } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import type { Call } from '@shared/protocol/api';
import { ROOT } from '../../support/cli';
import { databaseIn, withDatabase } from '../../support/files/damage';
import { drawPng } from '../../support/files/pictures';
import { jsonFile, smallFile } from '../../support/scenarios';
import { startService } from '../../support/service';

const project = {
  name: 'a.cwproject',
  bytes: readFileSync(join(ROOT, 'tests/fixtures/0.1.0/project.cwproject')),
};
const picture = (widthPx: number) => ({ name: 'plan.png', bytes: drawPng(widthPx, 20) });
const purgeAll = async (call: Call) => call('trash.purge', await call('trash.list', {}));
const imageIdsIn = (home: string) =>
  withDatabase(databaseIn(home), (db) => db.prepare('SELECT id FROM images').pluck().all());

test('deleted items are listed, and purging removes them with their contents and nothing else', async () => {
  const { home, call } = startService();
  const [kept, gone] = [
    await call('projects.import', { file: project }),
    await call('projects.import', { file: project }),
  ];
  const listed = async () =>
    (await call('trash.list', {})).items
      .map(({ kind, name, place, runs }) => [kind, name, place, runs])
      .sort();
  await call('runs.setDeleted', { id: gone.runIds[0], deleted: true });
  await call('scenarios.setDeleted', { id: gone.scenarioIds[1], deleted: true });
  expect(await listed()).toEqual([
    ['runs', 'Design A', gone.name, 2],
    ['scenarios', 'Design B', gone.name, 1],
  ]);

  const { items } = await call('trash.list', {});
  await call('scenarios.setDeleted', { id: gone.scenarioIds[1], deleted: false });
  await call('trash.purge', { items: [...items, { kind: 'projects', id: kept.id }] });
  expect((await call('runs.list', {})).map(({ id }) => id).reverse()).toEqual([
    ...kept.runIds,
    gone.runIds[1],
    gone.runIds[4],
  ]);
  expect((await call('comparisons.list', {})).map(({ name }) => name)).toEqual(['A against B']);

  await call('runs.setDeleted', { id: gone.runIds[1], deleted: true });
  await call('projects.setDeleted', { id: gone.id, deleted: true });
  expect(await listed()).toEqual([['projects', gone.name, null, 2]]);
  await purgeAll(call);
  expect([await listed(), imageIdsIn(home).length]).toEqual([[], 1]);

  for (const id of kept.scenarioIds) await call('scenarios.setDeleted', { id, deleted: true });
  await purgeAll(call);
  const tables = ['projects', 'scenarios', 'runs', 'run_parts', 'run_documents', 'comparisons', 'images'];
  expect(
    withDatabase(databaseIn(home), (db) =>
      tables.filter((table) => db.prepare(`SELECT 1 FROM ${table}`).get()),
    ),
  ).toEqual([]);
});

test('a deleted study is listed only while its run is not deleted', async () => {
  const { call } = startService();
  await call('projects.import', { file: project });
  const study = (await call('runs.list', {})).find(({ parentId }) => parentId)!;
  const listed = async () => (await call('trash.list', {})).items.map(({ id }) => id);
  await call('runs.setDeleted', { id: study.id, deleted: true });
  expect(await listed()).toEqual([study.id]);
  await call('runs.setDeleted', { id: study.parentId!, deleted: true });
  expect(await listed()).toEqual([study.parentId]);
});

test('the disk gets the room back', async () => {
  const first = startService();
  const noise = Object.assign(new PNG({ width: 600, height: 600 }), { data: randomBytes(4 * 600 * 600) });
  const bytes = PNG.sync.write(noise);
  const { projectId } = await first.call('projects.create', {
    name: 'Large',
    picture: { name: 'a.png', bytes },
  });
  await first.call('projects.setDeleted', { id: projectId, deleted: true });
  const sizeBytes = () =>
    ['', '-wal'].reduce((sum, ending) => sum + statSync(databaseIn(first.home) + ending).size, 0);
  expect(sizeBytes()).toBeGreaterThan(bytes.length);
  expect((await purgeAll(first.call)).freedBytes).toBeGreaterThan(0.9 * bytes.length);
  expect(sizeBytes()).toBeLessThan(bytes.length / 10);
});

test('a picture stays while an undo history, an open import, a deleted scenario or another process may need it', async () => {
  const { home, call, close } = startService();
  const undone = await call('projects.create', { name: 'Undone', picture: picture(10) });
  await call('scenarios.save', { ...undone, scenario: smallFile() });
  const { id } = await call('imports.open', { file: picture(20) });
  await call('imports.preview', { id, options: {} });
  const accepted = await call('imports.accept', { id });
  const deleted = await call('projects.create', { name: 'Deleted', picture: picture(30) });
  await call('projects.setDeleted', { id: deleted.projectId, deleted: true });
  await call('trash.purge', { items: [] });
  expect(await call('scenarios.save', { ...undone, revision: 2 })).toMatchObject({ saved: true });
  expect(await call('scenarios.save', { ...undone, revision: 3, scenario: accepted })).toMatchObject({
    saved: true,
  });

  const other = startService(home);
  expect(await other.call('trash.purge', { items: [] })).toMatchObject({ picturesKept: true });
  expect(imageIdsIn(home)).toHaveLength(3);
  await close();
  expect((await other.call('trash.list', {})).unusedPictureBytes).toBe(picture(10).bytes.length);
  expect(await other.call('trash.purge', { items: [] })).toMatchObject({ picturesKept: false });
  expect(imageIdsIn(home).sort()).toEqual(
    [accepted, deleted.scenario].map(({ floors }) => floors[0].picture!.imageId).sort(),
  );
});

test('an item is not purged while one of its runs is under way', async () => {
  const { call } = startService();
  const run = await call('runs.startFromFile', {
    file: jsonFile('a.json', smallFile()),
    settings: { drops: 10_000 },
  });
  await call('scenarios.setDeleted', { id: run.scenarioId!, deleted: true });
  await expect(purgeAll(call)).rejects.toThrow(/still under way/);
  await call('runs.cancel', run);
  expect((await call('trash.list', {})).items).toHaveLength(1);
  await purgeAll(call);
  expect((await call('trash.list', {})).items).toEqual([]);
});
