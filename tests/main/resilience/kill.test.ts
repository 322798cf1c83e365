import { cpSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { randomStream } from '@shared/maths/random';
import type { StoredScenario } from '@shared/protocol/api';
import { scratchFolder } from '../../support/cli';
import { databaseIn, withDatabase } from '../../support/files/damage';
import { startHost } from '../../support/host';
import { smallFile } from '../../support/scenarios';
import { finishedRun, startService } from '../../support/service';

const KILLS = 50;
/** Each lane has its own folder, so that the lanes can run in parallel. */
const LANES = 2;
const DROPS = 60;

/** The scenario is large enough that one edit writes several database pages. */
const edited = ({ scenario }: StoredScenario, revision: number) => ({
  ...scenario,
  name: `Edit ${revision}`,
  floors: [
    {
      ...scenario.floors[0],
      walls: Array.from({ length: 100 }, (_, i) => ({ from: [i, 0], to: [i, revision], material: 'm0' })),
    },
  ],
});

/** This inspects a copy, so that the next start finds the files just as the kill left them. */
function inspect(home: string, scenarioId: string) {
  const copy = scratchFolder(onTestFinished);
  cpSync(home, copy, { recursive: true });
  return withDatabase(databaseIn(copy), (db) => {
    const [revision, document] = db
      .prepare('SELECT revision, document FROM scenarios WHERE id = ?')
      .raw()
      .get(scenarioId) as [number, string];
    return {
      integrity: db.pragma('integrity_check', { simple: true }),
      brokenKeys: db.pragma('foreign_key_check'),
      miscounted: db
        .prepare('SELECT id FROM runs WHERE parts_done <> (SELECT count(*) FROM run_parts WHERE run_id = id)')
        .all(),
      revision,
      scenario: JSON.parse(document),
    };
  });
}

async function killAgainAndAgain(lane: number) {
  const random = randomStream('kills', lane);
  const { home, call, close } = startService();
  const unbroken = await finishedRun({ call }, smallFile(), { drops: DROPS });
  const stored = await call('projects.createFromScenario', { scenario: smallFile() });
  await call('scenarios.save', { ...stored, scenario: edited(stored, 2) });
  await close();

  let acknowledged = 2;
  let resumptions = 0;
  for (let kill = 0; kill < KILLS / LANES; kill++) {
    const host = await startHost(home, '--threads', '1');
    onTestFinished(() => host.stop('SIGKILL'));
    const [last] = await host.call('runs.list', {});
    expect(['done', 'interrupted']).toContain(last.state);
    resumptions += Number(last.state === 'interrupted' && last.partsDone > 0);
    const run = await host.call(last.state === 'done' ? 'runs.repeat' : 'runs.resume', { id: last.id });

    let killed = false;
    const editing = (async () => {
      for (;;) {
        const revision = acknowledged;
        const reply = await host.call('scenarios.save', {
          id: stored.id,
          revision,
          scenario: edited(stored, revision + 1),
        });
        expect(reply).toEqual({ saved: true, revision: revision + 1 });
        acknowledged++;
      }
    })().catch((error) => {
      if (!killed || !(error instanceof TypeError)) throw error;
    });
    // Counted in drops, so that a slow machine is hit in mid-run too. None means while the worker starts.
    const partsDone = Math.min(DROPS, run.partsDone + Math.floor(4 * random.uniform()));
    while ((await host.call('runs.list', {}))[0].partsDone < partsDone) await sleep(5);
    await sleep(30 * random.uniform());
    killed = true;
    await host.stop('SIGKILL');
    await editing;

    const { revision, scenario, ...checks } = inspect(home, stored.id);
    expect(checks).toEqual({ integrity: 'ok', brokenKeys: [], miscounted: [] });
    // The last edit may have been stored and its answer lost.
    expect([acknowledged, acknowledged + 1]).toContain(revision);
    expect(scenario).toMatchObject(edited(stored, revision));
    acknowledged = revision;
  }

  const after = startService(home);
  for (const { id, state } of await after.call('runs.list', {})) {
    if (state !== 'done') await after.call('runs.wait', await after.call('runs.resume', { id }));
    expect((await after.call('runs.get', { id })).summary).toEqual(unbroken.summary);
  }
  return { resumptions, edits: acknowledged - 2 };
}

test(`${KILLS} kills during edits and runs lose no acknowledged edit, and change no result`, async () => {
  for (const { resumptions, edits } of await Promise.all(
    Array.from({ length: LANES }, (_, lane) => killAgainAndAgain(lane)),
  )) {
    expect(resumptions).toBeGreaterThan(KILLS / LANES / 2);
    expect(edits).toBeGreaterThan(KILLS / LANES);
  }
}, 300_000);
