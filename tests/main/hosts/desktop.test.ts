import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { unwrap } from '@shared/outcome';
import { scratchFolder } from '../../support/cli';
import { launchBuiltShell } from '../../support/electron-stand-in';
import { readPdf } from '../../support/pdf';
import { smallFile } from '../../support/scenarios';

test('the built shell opens a file, runs it, reports and quits, through the preload’s bridge', async () => {
  const home = scratchFolder(onTestFinished);
  vi.stubEnv('CELLWRIGHT_HOME', home);
  const { app, seen, sender, windows, handler } = launchBuiltShell();
  writeFileSync(join(home, 'office.cellwright'), JSON.stringify(smallFile()));
  app.emit('open-file', { preventDefault() {} }, join(home, 'office.cellwright'));
  const [bridge] = await once(app, 'page');
  const call = async (name: string, payload: object) =>
    unwrap<Record<string, never>>(await bridge.request(name, payload));
  const [window] = windows;

  expect(window.options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  expect([handler('window-open'), handler('permission')]).toEqual([{ action: 'deny' }, false]);
  const page = (await handler('app:', { url: sender.senderFrame.url })) as Response;
  const script = (await page.text()).match(/src="\.(.*?\.js)"/)![1];
  expect(
    ((await handler('app:', { url: `app://cellwright${script}` })) as Response).headers.get('Content-Type'),
  ).toMatch(/javascript/);
  expect(((await handler('app:', { url: 'app://cellwright/..%2fmain/cli.cjs' })) as Response).status).toBe(
    404,
  );

  const events: Record<string, never>[] = [];
  bridge.subscribe((event) => events.push(event));
  await vi.waitFor(() =>
    expect(events).toMatchObject([{ type: 'open-file', file: { name: 'office.cellwright' } }]),
  );
  const { id: scenarioId } = await call('scenarios.import', { file: events[0].file });
  const { id } = await call('runs.start', { scenarioId });
  await call('runs.wait', { id });
  const { bytes } = await call('reports.create', { runIds: [id], format: 'pdf' });
  expect((await readPdf(bytes)).text).toContain('Joint pricing');
  expect(events.at(-1)).toMatchObject({ type: 'run', run: { id, state: 'done' } });

  seen.menu.find(({ label }) => label === 'Edit')!.submenu![0].click();
  await vi.waitFor(() => expect(events.at(-1)).toEqual({ type: 'menu', command: 'undo' }));

  const ours = sender.senderFrame.url;
  sender.senderFrame.url = 'app://elsewhere/';
  await expect(call('runs.list', {})).rejects.toThrow(/own page/);
  sender.senderFrame.url = ours;

  // The window stays open while the page cannot save and the planner chooses to keep working.
  const flush = vi.fn().mockResolvedValueOnce(false).mockResolvedValue(true);
  bridge.onBeforeClose(flush);
  const exited = once(app, 'exited');
  await vi.waitFor(() => {
    if (!window.destroyed) window.emit('close', { preventDefault() {} });
    expect(window.destroyed).toBe(true);
  });
  expect([flush.mock.calls.length, await exited, seen.errors]).toEqual([2, [0], []]);
});
