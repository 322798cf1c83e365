import { createHash } from 'node:crypto';
import { fromWire, type Host } from './product.ts';

/** Everything that the routes return about the stored data. */
export async function readLibrary({ call }: Host) {
  const { projects } = await call('library.list');
  const scenarios = [];
  for (const { id } of projects.flatMap((project) => project.scenarios))
    scenarios.push(await call('scenarios.get', { id }));
  const runs = [];
  for (const run of await call('runs.list'))
    runs.push(run.state === 'done' ? { ...run, ...(await call('runs.get', { id: run.id })) } : run);
  const pictureHashes = {};
  for (const [, id] of JSON.stringify([scenarios, runs]).matchAll(/"imageId":"(\w+)"/g))
    pictureHashes[id] ??= sha256(fromWire((await call('images.get', { id })).bytes));
  return {
    preferences: await call('preferences.get'),
    // The other fields of a listed scenario are computed from it.
    projects: projects.map((project) => ({
      ...project,
      scenarios: project.scenarios.map(({ id, name, revision, updatedAt }) => ({
        id,
        name,
        revision,
        updatedAt,
      })),
    })),
    scenarios,
    runs,
    pictureHashes,
    comparisons: await call('comparisons.list'),
    deleted: (await call('trash.list')).items,
  };
}

const sha256 = (bytes: Buffer) => createHash('sha256').update(bytes).digest('hex');
