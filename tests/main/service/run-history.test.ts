import { sum } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { rectangle, smallFile } from '../../support/scenarios';
import { finishedRun, startService } from '../../support/service';

describe('an extended run', () => {
  test('equals a fresh one with as many drops', async () => {
    const { call } = startService();
    const strategies = ['static', 'joint'];
    const { id } = await finishedRun({ call }, smallFile(), { strategies, drops: 3 });
    await expect(call('runs.extend', { id, drops: 3 })).rejects.toThrow(/3 drops already/);
    expect(await call('runs.extend', { id, drops: 7 })).toMatchObject({ id, partsDone: 3, parts: 7 });
    await call('runs.wait', { id });
    const { input, summary, kpis } = await finishedRun({ call }, smallFile(), { strategies, drops: 7 });
    expect(await call('runs.get', { id })).toMatchObject({ state: 'done', input, summary, kpis });
  });

  test.each(['cancelled', 'interrupted'])('keeps its result and the added drops when %s', async (how) => {
    const first = startService();
    const before = await finishedRun(first);
    const { id } = before;
    await first.call('runs.extend', { id, drops: 1000 });
    await expect(first.call('runs.extend', { id, drops: 9 })).rejects.toThrow(/is running/);
    await new Promise<void>((resolve) =>
      first.service.subscribe((event) => event.type === 'run' && event.run.partsDone >= 12 && resolve()),
    );
    if (how === 'cancelled') await first.call('runs.cancel', { id });
    await first.close();

    const { call } = startService(first.home);
    expect(await call('runs.get', { id })).toEqual({ ...before, elapsedMs: expect.any(Number) });
    expect((await call('runs.extend', { id, drops: 8 })).partsDone).toBeGreaterThan(6);
    await call('runs.wait', { id });
    expect((await call('runs.get', { id })).summary).toEqual(
      (await finishedRun({ call }, smallFile(), { drops: 8 })).summary,
    );
  });
});

test('names, notes and pins change one at a time, and outlast a restart', async () => {
  const first = startService();
  const { id } = await finishedRun(first);
  const note = "<b>x</b>\n'); --";
  await first.call('runs.annotate', { id, name: '=1+1', pinned: true });
  await first.call('runs.annotate', { id, note });
  await first.close();
  const { call } = startService(first.home);
  expect(await call('runs.list', {})).toMatchObject([{ name: '=1+1', note, pinned: true }]);
  await call('runs.annotate', { id, note: '', pinned: false });
  expect(await call('runs.list', {})).toMatchObject([{ name: '=1+1', note: '', pinned: false }]);
});

test('a run is outdated by an edit, but not by a new name or an edit that was undone', async () => {
  const { call } = startService();
  const { scenarioId, input } = await finishedRun({ call });
  const marks = [];
  const versions = [{ ...input.scenario, name: 'Other' }, smallFile({ walls: [] }), input.scenario];
  for (const [i, scenario] of versions.entries()) {
    await call('scenarios.save', { id: scenarioId!, revision: i + 1, scenario });
    marks.push((await call('runs.list', {}))[0].outdated);
  }
  expect(marks).toEqual([false, true, false]);
});

test('a run is repeated and restored as it was frozen, whatever has changed since', async () => {
  const { call } = startService();
  const run = await finishedRun({ call }, smallFile(), { seed: 7 });
  await call('scenarios.save', { id: run.scenarioId!, revision: 1, scenario: smallFile({ walls: [] }) });
  const { id } = await call('runs.repeat', { id: run.id });
  await call('runs.wait', { id });
  const repeated = await call('runs.get', { id });
  expect(id).not.toBe(run.id);
  expect([repeated.input, repeated.summary, repeated.outdated]).toEqual([run.input, run.summary, true]);

  const restored = await call('scenarios.restore', { runId: run.id });
  expect(restored.scenario).toEqual({ ...run.input.scenario, name: 'Office (restored)' });
  const edited = await call('scenarios.get', { id: run.scenarioId! });
  expect([edited.projectId, edited.scenario.floors[0].walls]).toEqual([restored.projectId, []]);
});

describe('queued scenarios', () => {
  async function create({ call }: ReturnType<typeof startService>, floor = {}) {
    return (await call('projects.createFromScenario', { scenario: smallFile(floor) })).id;
  }

  test('run in turn, also past one that is cancelled while it waits', async () => {
    const started = startService();
    const { call, service } = started;
    const scenarioIds = [await create(started), await create(started), await create(started)];
    const worked: string[] = [];
    service.subscribe((event) => {
      if (event.type === 'run' && event.run.partsDone > 0 && worked.at(-1) !== event.run.id)
        worked.push(event.run.id);
    });
    const [a, b, c] = await call('runs.startSeveral', { scenarioIds });
    expect(await call('runs.cancel', { id: b.id })).toMatchObject({ state: 'cancelled', partsDone: 0 });
    expect((await call('runs.list', {})).at(-1)).toMatchObject({ id: a.id, state: 'running' });
    expect(await call('runs.wait', { id: c.id })).toMatchObject({
      state: 'done',
      scenarioId: scenarioIds[2],
    });
    expect(worked).toEqual([a.id, c.id]);
  });

  test('do not start unless all can', async () => {
    const started = startService();
    const scenarioIds = [await create(started), await create(started, { cells: [] })];
    await expect(started.call('runs.startSeveral', { scenarioIds })).rejects.toThrow(/no cells/);
    expect(await started.call('runs.list', {})).toEqual([]);
  });
});

describe('a breakdown', () => {
  test('adds up to the totals of the run by cell, by zone and by floor', async () => {
    const { call } = startService();
    const [ground] = smallFile().floors;
    const far = { polygon: rectangle(3000, 0, 3010, 10), users: 2 };
    const upper = { id: 'u', elevationM: 3, heightM: 3, zones: [{ ...ground.zones[0], users: 3 }, far] };
    const { id, kpis } = await finishedRun({ call }, smallFile({}, { floors: [ground, upper] }), {
      strategies: ['static', 'joint'],
      drops: 3,
    });
    for (const strategy of ['uncoordinated', 'static', 'joint'] as const) {
      const { all, cells, unserved, zones, floors, dots } = await call('runs.breakdown', { id, strategy });
      const { totalRateMbps, unservedShare, medianRateMbps, edgeRateMbps } = kpis![strategy]!;
      for (const groups of [[...cells, unserved], zones.flat(), floors]) {
        expect(sum(groups, (each) => each.totalRateMbps)).toBeCloseTo(totalRateMbps, 8);
        expect(sum(groups, (each) => each.users)).toBeCloseTo(13, 8);
        expect(sum(groups, (each) => each.unservedUsers)).toBeCloseTo(13 * unservedShare, 8);
      }
      expect(all.rates).toMatchObject({
        medianMbps: expect.closeTo(medianRateMbps, 8),
        edgeMbps: expect.closeTo(edgeRateMbps, 8),
      });
      expect(zones[1][1]).toMatchObject({ users: 2, unservedUsers: 2, totalRateMbps: 0 });
      expect(dots.map(({ users }) => users.length)).toEqual([24, 15]);
    }
    await expect(call('runs.breakdown', { id, strategy: 'selfish' })).rejects.toThrow(
      /no result for selfish/,
    );
  });

  test('counts a user that was handed over with the cell that serves it', async () => {
    const { call } = startService();
    const crowded = smallFile({ walls: [], zones: [{ polygon: rectangle(14, 5, 19, 20), users: 10 }] });
    const { id, summary } = await finishedRun({ call }, crowded, { reassociate: true });
    const cellsUnder = async (strategy: 'uncoordinated' | 'joint') =>
      (await call('runs.breakdown', { id, strategy })).dots[0].users.map(({ cell }) => cell);
    const [strongest, serving] = [await cellsUnder('uncoordinated'), await cellsUnder('joint')];
    const moved = serving.filter((cell, user) => cell !== strongest[user]).length;
    expect(moved).toBeGreaterThan(0);
    expect(moved / 6).toBeCloseTo(summary.strategies.joint!.movedUsers, 8);
  });
});
