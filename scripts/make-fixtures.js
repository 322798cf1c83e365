// Makes a set of files in the built app's formats, for all later releases to open: `npx node scripts/make-fixtures.js NAME`.
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, scratchFolder } from '../tests/support/cli.ts';
import { startHost } from '../tests/support/host.ts';
import { drawPng } from '../tests/support/pictures.ts';

const [name] = process.argv.slice(2);
const folder = join(ROOT, 'tests/fixtures', name ?? '');
if (!name || existsSync(folder)) {
  console.error(
    'Name a new set. A committed one is never made again, since it stands for files that planners have.',
  );
  process.exit(2);
}

const home = scratchFolder((remove) => process.on('exit', remove));
const host = await startHost(home, '--threads', '1');
const { call } = host;
const ended = async (request, payload) => (await call('runs.wait', await call(request, payload))).id;

const picture = { name: 'plan.png', bytes: drawPng(80, 50, [[39, 20, 41, 50]]) };
const { id, projectId, scenario } = await call('projects.create', { name: 'Depot Süd', picture });
const outline = [
  [0, 0],
  [40, 0],
  [40, 25],
  [0, 25],
];
const floor = {
  ...scenario.floors[0],
  picture: { ...scenario.floors[0].picture, metresPerPixel: 0.5, scaled: true },
  outline,
  walls: [{ from: [20, 0], to: [20, 15], material: 'partition' }],
  cells: [{ at: [10, 12] }, { at: [31, 9], powerDbm: 21 }],
  zones: [{ polygon: outline, users: 6 }],
};
await call('scenarios.save', {
  id,
  revision: 1,
  scenario: { ...scenario, materials: [{ id: 'partition', lossDb: 6 }], floors: [floor] },
});
const other = await call('scenarios.duplicate', { id, name: 'Design B' });
other.scenario.floors[0].cells[1].at = [34, 20];
await call('scenarios.save', other);
await call('scenarios.setDeleted', {
  ...(await call('scenarios.duplicate', { id, name: 'Dropped' })),
  deleted: true,
});

const setRuns = (settings) =>
  call('projects.setRunSettings', { id: projectId, settings: { seed: 7, ...settings } });
await setRuns({ drops: 3, strategies: ['selfish', 'static', 'joint'] });
const runIds = [
  await ended('runs.start', { scenarioId: id }),
  await ended('runs.start', { scenarioId: other.id }),
];
await call('runs.annotate', { id: runIds[0], note: 'As quoted', pinned: true });
await call('comparisons.save', { name: 'A against B', selection: { runIds, strategy: 'joint' } });
await ended('runs.startBackhaul', { parentId: runIds[0] });
await ended('runs.startSweep', { parentId: runIds[0], sweep: { setting: 'power', values: [-10, 0] } });
await ended('runs.startPaper', {
  settings: { drops: 1, gsgp: { maxSweeps: 20 }, mostStarts: 2, globalStarts: 2 },
});
const problem = { name: 'problem.json', bytes: readFileSync(join(ROOT, 'tests/vectors/siso.problem.json')) };
await ended('runs.startProblem', { file: problem, settings: {} });
await call('preferences.set', {
  theme: 'dark',
  lengthUnit: 'ft',
  lastScenarioId: id,
  report: { paper: 'letter', currency: 'EUR' },
});

await setRuns({ drops: 200 });
await call('runs.start', { scenarioId: id });
while ((await call('runs.list', {}))[0].partsDone < 2);
await host.stop();

const again = await startHost(home);
mkdirSync(folder, { recursive: true });
const write = (file, content) => writeFileSync(join(folder, file), content);
write('scenario.cellwright', (await again.call('scenarios.export', { id })).bytes);
write('project.cwproject', (await again.call('projects.export', { id: projectId })).bytes);
write('problem.json', problem.bytes);
const runs = (await again.call('runs.list', {})).map(
  ({ kind, name, note, pinned, state, parts, partsDone, engineVersion, kpis }) => ({
    kind,
    name,
    note,
    pinned,
    state,
    parts,
    partsDone,
    engineVersion,
    kpis,
  }),
);
write('runs.json', `${JSON.stringify(runs)}\n`);
await again.stop();
copyFileSync(join(home, 'cellwright.db'), join(folder, 'cellwright.db'));
console.log(`Wrote ${folder}`);
