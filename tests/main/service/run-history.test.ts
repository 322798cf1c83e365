import { describe, expect, test } from 'vitest';
import { smallFile } from '../../support/scenarios';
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
