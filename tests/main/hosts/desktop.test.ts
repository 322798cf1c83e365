import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { cellwright, scratchFolder } from '../../support/cli';
import { readPdf } from '../../support/files/pdf';
import { asPage, delivered, openShell, soon, startShell } from '../../support/hosts/built-shell';
import { isPrevented, type MenuItem } from '../../support/hosts/electron-stand-in';
import { smallFile } from '../../support/scenarios';

type Shell = Awaited<ReturnType<typeof openShell>>;

function scenarioAt(folder: string, name = 'office.cellwright') {
  writeFileSync(join(folder, name), JSON.stringify(smallFile()));
  return join(folder, name);
}

const openedNames = ({ events }: Shell) => events.flatMap(({ file }) => (file ? [file['name']] : []));
const recentPaths = (shell: Shell) =>
  shell
    .menuItem('File', 'Open recent')
    .submenu!.slice(0, -2)
    .map(({ label }) => label!.replaceAll('&&', '&'));

async function startRun({ call, scratch }: Shell, drops: number) {
  const file = { name: 'office.cellwright', bytes: readFileSync(scenarioAt(scratch)) };
  return (await call('runs.startFromFile', { file, settings: { drops } })).id;
}

test('the built shell opens a file, runs it, reports and quits, through the preload’s bridge', async () => {
  const started = startShell({ platform: 'darwin' });
  // macOS names a double-clicked file before the app is ready.
  expect(isPrevented(started.app, 'open-file', {}, scenarioAt(started.scratch))).toBe(true);
  const shell = await asPage(started);
  const { call, events, seen, answers, scratch } = shell;
  expect(events).toMatchObject([{ type: 'open-file', file: { name: 'office.cellwright' } }]);

  const { id: scenarioId } = await call('scenarios.import', { file: events[0].file });
  const { id } = await call('runs.start', { scenarioId });
  await call('runs.wait', { id });
  const { name, bytes } = await call('reports.create', { runIds: [id], format: 'pdf' });
  expect(events.at(-1)).toMatchObject({ type: 'run', run: { id, state: 'done' } });

  const path = join(scratch, 'report.pdf');
  answers.paths.push(path);
  shell.download(name, bytes);
  await soon(() => existsSync(path)).toBe(true);
  expect((await readPdf(readFileSync(path))).text).toContain('Joint pricing');

  // The stand-in refuses what IPC would.
  for (const payload of [new Proxy({}, {}), new Uint8Array(new SharedArrayBuffer(1))])
    await expect(call('runs.list', payload)).rejects.toThrow(/cloned/);
  await shell.quit();
  // SQLite removes its log when the database is closed.
  expect([existsSync(join(shell.home, 'cellwright.db-wal')), seen.errors]).toEqual([false, []]);
});

describe('security', () => {
  test('the page is sandboxed, and served under a policy from its own folder only', async () => {
    const { window, handler, seen } = await openShell();
    expect(window.options.webPreferences).toMatchObject({
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
    });
    expect(seen.schemes).toEqual([
      { scheme: 'app', privileges: { standard: true, secure: true, supportFetchAPI: true } },
    ]);
    const get = (url: string) => handler('app:', { url }) as Promise<Response>;
    const page = await get('app://cellwright/');
    expect(page.headers.get('Content-Security-Policy')).toContain("default-src 'self'");
    expect(page.headers.get('Content-Security-Policy')).not.toContain('eval');
    const script = (await page.text()).match(/src="\.(.*?\.js)"/)![1];
    expect((await get(`app://cellwright${script}`)).headers.get('Content-Type')).toMatch(/javascript/);
    for (const url of ['app://cellwright/..%2fmain/cli.cjs', 'app://elsewhere/'])
      expect((await get(url)).status, url).toBe(404);
  });

  test('an installed app takes no page from the environment', async () => {
    vi.stubEnv('ELECTRON_RENDERER_URL', 'http://other.example/');
    onTestFinished(() => void vi.unstubAllEnvs());
    expect((await openShell()).window.webContents.sender.senderFrame!.url).toBe('app://cellwright/');
  });

  test('the page may reload, but not leave, open windows, or attach web views', async () => {
    const { window, handler } = await openShell();
    const refuses = (name: string, url = '', isMainFrame = true) =>
      isPrevented(window.webContents, name, { url, isMainFrame });
    for (const url of ['https://other.example/', 'file:///plan.svg', 'app://cellwright/icon.svg'])
      expect(refuses('will-frame-navigate', url), url).toBe(true);
    expect([
      refuses('will-frame-navigate', 'app://cellwright/'),
      refuses('will-frame-navigate', 'app://cellwright/', false),
      refuses('will-redirect', 'https://other.example/'),
      refuses('will-attach-webview'),
      handler('window-open'),
    ]).toEqual([false, true, true, true, { action: 'deny' }]);
  });

  test.each([
    ['clipboard-sanitized-write', 'app://cellwright/', true],
    ['clipboard-sanitized-write', 'https://other.example/', false],
    ['clipboard-read', 'app://cellwright/', false],
    ['media', 'app://cellwright/', false],
    ['openExternal', 'app://cellwright/', false],
  ])('the permission %s for %s: %s', async (permission, requestingUrl, granted) => {
    const { handler } = await openShell();
    const answer = vi.fn();
    handler('permission-request', null, permission, answer, { requestingUrl });
    expect(answer.mock.calls).toEqual([[granted]]);
    expect(handler('permission-check', null, permission, requestingUrl, {})).toBe(granted);
  });

  test.each([
    ['another page', { senderFrame: { url: 'app://elsewhere/', parent: null } }],
    ['a frame in the page', { senderFrame: { url: 'app://cellwright/', parent: {} } }],
    ['a frame that is gone', { senderFrame: null }],
    ['another window', { sender: {} }],
  ])('no channel hears %s', async (_who, stranger) => {
    const scratch = scratchFolder(onTestFinished);
    const shell = await asPage(startShell({ scratch, args: [scenarioAt(scratch)] }), { listens: false });
    const { webContents } = shell.window;
    const ours = webContents.sender;
    webContents.sender = { ...ours, ...stranger };
    await expect(shell.call('runs.list', {})).rejects.toThrow(/own page/);
    shell.bridge.chooseFile();
    await shell.listen();
    expect([shell.events, shell.seen.dialogs]).toEqual([[], []]);

    webContents.sender = ours;
    await shell.listen();
    expect(openedNames(shell)).toContain('office.cellwright');
    webContents.sender = { ...ours, ...stranger };
    shell.window.close();
    await delivered();
    expect(shell.window.destroyed).toBe(false);
  });
});

describe('menus', () => {
  const flat = (items: MenuItem[]): MenuItem[] =>
    items.flatMap((item) => [item, ...flat(item.submenu ?? [])]);

  test.each(['linux', 'win32', 'darwin'] as const)('on %s each key has one owner', async (platform) => {
    const items = flat((await openShell({ platform })).seen.menu);
    const keys = items.flatMap(({ accelerator }) => accelerator ?? []);
    expect(keys).toEqual([...new Set(keys)]);
    expect(
      items.filter((item) => item.registerAccelerator === false).map((item) => item.accelerator),
    ).toEqual(['O', 'Enter', 'Z', 'Shift+Z'].map((key) => `CmdOrCtrl+${key}`));
    const roles = items.flatMap(({ role }) => role ?? []);
    const quit = platform === 'darwin' ? 'appMenu' : 'quit';
    expect(roles).toEqual(
      expect.arrayContaining([quit, 'cut', 'copy', 'paste', 'selectAll', 'zoomIn', 'zoomOut', 'resetZoom']),
    );
    expect(roles.filter((role) => /reload|devtools|undo|redo/i.test(role))).toEqual([]);
  });

  test('commands reach the page once each, as gestures', async () => {
    const { menuItem, events, seen } = await openShell();
    const commands = {
      'new-project': ['File', 'New project'],
      'open-file': ['File', 'Open…'],
      'export-scenario': ['File', 'Export', 'Scenario file…'],
      'export-openintent': ['File', 'Export', 'OpenIntent…'],
      'export-report': ['File', 'Export', 'Report as PDF…'],
      run: ['File', 'Run'],
      undo: ['Edit', 'Undo'],
      redo: ['Edit', 'Redo'],
      library: ['View', 'Projects'],
      plan: ['View', 'Plan'],
      results: ['View', 'Results'],
      compare: ['View', 'Compare'],
      lab: ['View', 'Lab'],
      guide: ['Help', 'Getting started'],
      shortcuts: ['Help', 'Keyboard shortcuts'],
      diagnostics: ['Help', 'Copy diagnostics'],
    };
    for (const labels of Object.values(commands)) menuItem(...labels).click!();
    await delivered();
    expect(events).toEqual(Object.keys(commands).map((command) => ({ type: 'menu', command })));
    expect(seen.gestures).toBe(events.length);
  });

  test('Help opens the data folder and About, and a text field has a menu', async () => {
    const { menuItem, seen, home, window } = await openShell();
    menuItem('Help', 'Open the data folder').click!();
    menuItem('Help', 'About Cellwright').click!();
    expect(seen.openedFolders).toEqual([home]);
    expect(seen.aboutPanel).toMatchObject({
      applicationVersion: cellwright(home, '--version').stdout.trim(),
    });
    for (const isEditable of [false, true])
      window.webContents.emit('context-menu', {}, { isEditable, selectionText: '' });
    expect(seen.popups).toEqual([expect.arrayContaining([{ role: 'paste' }])]);
  });
});

describe('the window', () => {
  const LAPTOP = { x: 0, y: 25, width: 1366, height: 743 };
  const MONITOR = { x: -2560, y: 0, width: 2560, height: 1400 };

  test('comes back where it was left, and maximised', async () => {
    const workAreas = [LAPTOP, MONITOR];
    const first = await openShell({ workAreas });
    expect([first.window.bounds, first.window.state.maximised]).toEqual([LAPTOP, false]);
    const left = (first.window.bounds = { x: -2000, y: 100, width: 1500, height: 1000 });
    first.window.maximize();
    await first.quit();
    const { window } = await openShell({ scratch: first.scratch, workAreas });
    expect(window).toMatchObject({ bounds: left, state: { maximised: true, shown: true } });
  });

  test.each([
    ['its display is gone', { x: -2000, y: 100, width: 1100, height: 643 }, { x: 133, y: 75 }],
    ['it hung over the edge', { x: 900, y: -300, width: 1100, height: 643 }, { x: 266, y: 25 }],
    ['it is too large', { x: 10, y: 30, width: 2500, height: 1300 }, LAPTOP],
    ['it is too small', { x: 10, y: 30, width: 5, height: 5 }, { width: 1024, height: 640 }],
  ])('is wholly in view if %s', async (_case, left, change) => {
    const first = await openShell();
    first.window.bounds = left;
    await first.quit();
    const { window } = await openShell({ scratch: first.scratch, workAreas: [LAPTOP] });
    expect(window.bounds).toEqual({ ...left, ...change });
  });

  test.each(['{"bounds', '{"bounds":{"x":"left"},"recentPaths":3}'])(
    'opens although its stored state is %s',
    async (text) => {
      const first = await openShell();
      await first.quit();
      expect(readdirSync(first.paths.userData)).toEqual(['shell.json']);
      writeFileSync(join(first.paths.userData, 'shell.json'), text);
      const { window } = await openShell({ scratch: first.scratch });
      expect(window.bounds).toEqual({ x: 240, y: 75, width: 1440, height: 900 });
    },
  );

  test('shows the progress of all runs together, and none after the last', async () => {
    const shell = await openShell();
    const { call, seen, scratch } = shell;
    const file = { name: 'office.cellwright', bytes: readFileSync(scenarioAt(scratch)) };
    const { id, projectId } = await call('scenarios.import', { file });
    await call('projects.setRunSettings', { id: projectId, settings: { drops: 4 } });
    const runs = await call('runs.startSeveral', { scenarioIds: [id, id] });
    await call('runs.wait', { id: runs[1]['id'] });
    expect([...new Set(seen.progress)]).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, -8].map((drops) => drops / 8));
    expect(seen.progress.slice(0, -1)).toEqual(seen.progress.slice(0, -1).toSorted((a, b) => a - b));

    const long = await startRun(shell, 5000);
    expect(seen.progress.at(-1)).toBe(0);
    await call('runs.cancel', { id: long });
    expect(seen.progress.at(-1)).toBe(-1);
  });
});

describe('opening files', () => {
  test('the command line may hold switches, relative paths and file URLs', async () => {
    const scratch = scratchFolder(onTestFinished);
    const args = [
      '.',
      '--log-file=x.txt',
      relative('.', scenarioAt(scratch, 'a.CELLWRIGHT')),
      pathToFileURL(scenarioAt(scratch, 'b ü.cwproject')).href,
    ];
    const shell = await openShell({ scratch, args });
    expect([openedNames(shell), shell.seen.dialogs]).toEqual([['a.CELLWRIGHT', 'b ü.cwproject'], []]);
    expect(Buffer.from(shell.events[1].file['bytes']).toString()).toBe(JSON.stringify(smallFile()));
  });

  test('a second launch hands over its files, and touches no database', async () => {
    const scratch = scratchFolder(onTestFinished);
    const second = startShell({ scratch, hasLock: false, args: [relative('.', scenarioAt(scratch))] });
    await delivered();
    expect([second.seen.exitCode, second.windows, readdirSync(second.home)]).toEqual([0, [], ['desktop']]);
    expect(second.seen.lock!.folder).toBe(join(second.home, 'desktop'));

    const first = await openShell({ scratch });
    first.window.state.minimised = true;
    first.app.emit('second-instance', {}, [], '/', null);
    first.app.emit('second-instance', {}, [], '/', second.seen.lock!.data);
    await soon(() => openedNames(first)).toEqual(['office.cellwright']);
    expect(first.window.state).toMatchObject({ minimised: false, focused: true });
  });

  test.each(['linux', 'win32', 'darwin'] as const)(
    'recent files outlast a restart on %s',
    async (platform) => {
      const first = await openShell({ platform });
      const { scratch } = first;
      const folder = join(scratch, 'R&D');
      mkdirSync(folder);
      const paths = Array.from({ length: 11 }, (_, i) => scenarioAt(folder, `${i}.cellwright`));
      for (const path of [...paths, paths[5]]) {
        first.answers.paths.push(path);
        first.bridge.chooseFile();
        await delivered();
      }
      expect(first.seen.dialogs.slice(0, 2).map(({ defaultPath }) => defaultPath)).toEqual([scratch, folder]);
      expect(first.seen.recentDocuments).toHaveLength(platform === 'linux' ? 0 : 12);
      await first.quit();

      const shell = await openShell({ scratch, platform });
      expect(recentPaths(shell)).toEqual([5, 10, 9, 8, 7, 6, 4, 3, 2, 1].map((i) => paths[i]));
      rmSync(paths[9]);
      for (const path of [paths[9], paths[2]]) shell.menuItem('File', 'Open recent', path).click!();
      await soon(() => openedNames(shell)).toEqual(['2.cellwright']);
      expect(shell.seen.dialogs).toMatchObject([{ detail: `${paths[9]}: there is no such file.` }]);
      expect(recentPaths(shell)).toEqual([2, 5, 10, 8, 7, 6, 4, 3, 1].map((i) => paths[i]));
      shell.menuItem('File', 'Open recent', 'Clear the list').click!();
      expect(shell.menuItem('File', 'Open recent').submenu).toMatchObject([{ enabled: false }]);
      expect(shell.seen.recentDocuments).toEqual([]);
    },
  );
});

describe('exports', () => {
  const bytes = Buffer.from('the new export');

  async function withOlderFile() {
    const shell = await openShell();
    const folder = join(shell.scratch, 'exports');
    mkdirSync(folder);
    writeFileSync(join(folder, 'a.csv'), 'older');
    const contents = () =>
      Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
    return { ...shell, folder, contents };
  }

  test('the dialog offers the name and type, in the folder last used', async () => {
    const shell = await withOlderFile();
    const { answers, download, folder, contents, seen, scratch, paths } = shell;
    answers.paths.push(join(folder, 'a.csv'), join(folder, 'bare'));
    download('Cells.csv', bytes);
    await soon(contents).toEqual({ 'a.csv': 'the new export' });
    download('Office.cellwright', bytes);
    await soon(contents).toHaveProperty(['bare.cellwright'], 'the new export');
    expect(seen.dialogs).toMatchObject([
      { defaultPath: join(scratch, 'Cells.csv'), filters: [{ extensions: ['csv'] }] },
      { defaultPath: join(folder, 'Office.cellwright') },
    ]);
    expect([recentPaths(shell), readdirSync(paths.temp)]).toEqual([[join(folder, 'bare.cellwright')], []]);
  });

  test('a name without an ending replaces no file that was not asked about', async () => {
    const { answers, download, folder, contents } = await withOlderFile();
    answers.paths.push(join(folder, 'a'));
    download('Cells.csv', bytes);
    await soon(contents).toEqual({ a: 'the new export', 'a.csv': 'older' });
  });

  test('one that is cancelled or breaks off leaves nothing, and an older file as it was', async () => {
    const { answers, download, folder, contents, seen, paths } = await withOlderFile();
    download('a.csv', bytes);
    await soon(() => seen.dialogs).toMatchObject([{ kind: 'save' }]);
    answers.paths.push(join(folder, 'a.csv'));
    download('a.csv', bytes, { breaksOff: true });
    await soon(() => seen.dialogs[1]).toMatchObject({ message: 'The file was not saved.' });
    expect([contents(), readdirSync(paths.temp)]).toEqual([{ 'a.csv': 'older' }, []]);

    rmSync(paths.temp, { recursive: true });
    expect(download('a.csv', bytes)).toBe(false);
    expect(seen.dialogs[2]).toMatchObject({ detail: expect.stringContaining(paths.temp) });
  });

  test('where it cannot be written, the cause is named and another place offered', async () => {
    const { answers, download, folder, contents, seen } = await withOlderFile();
    answers.paths.push(join(folder, 'a.csv', 'b.csv'), join(folder, 'b.csv'));
    download('b.csv', bytes);
    await soon(contents).toEqual({ 'a.csv': 'older', 'b.csv': 'the new export' });
    expect(seen.dialogs[1].detail).toContain('not a folder');
  });

  test('nothing but the page’s own blobs is downloaded', async () => {
    const { download } = await openShell();
    for (const url of [
      'https://other.example/a',
      'blob:https://other.example/1',
      'app://cellwright/icon.svg',
    ])
      expect(download('a.csv', bytes, { url }), url).toBe(false);
  });
});

describe('quitting', () => {
  test.each(['darwin', 'win32'] as const)(
    'on %s one Quit waits for the page’s last edit, interrupts a run, and ends the app',
    async (platform) => {
      const shell = await openShell({ platform });
      const { call, bridge, scratch } = shell;
      const runId = await startRun(shell, 5000);
      const { id, revision, scenario } = await call('projects.create', { name: 'Depot' });
      bridge.onBeforeClose(async () => {
        await delivered();
        const edited = { ...(scenario as object), name: 'Last edit' };
        return (await call('scenarios.save', { id, revision, scenario: edited })).saved;
      });
      await shell.quit();

      const next = await openShell({ scratch });
      expect(await next.call('scenarios.get', { id })).toMatchObject({ scenario: { name: 'Last edit' } });
      expect(await next.call('runs.list', {})).toMatchObject([{ id: runId, state: 'interrupted' }]);
    },
  );

  test('the window stays while the page cannot save, until the planner gives the edits up', async () => {
    const { app, bridge, answers, seen, window, call, quit } = await openShell();
    const flush = vi.fn().mockResolvedValueOnce(false).mockRejectedValue(new Error('The disk is full.'));
    bridge.onBeforeClose(flush);
    app.quit();
    app.quit();
    await delivered();
    expect(seen.dialogs).toMatchObject([{ message: 'Your latest edits could not be saved.' }]);
    expect([window.destroyed, await call('runs.list', {})]).toEqual([false, []]);
    answers.buttons.push(1);
    await quit();
    expect([flush.mock.calls.length, seen.dialogs.length]).toEqual([2, 2]);
  });

  test('a page that hangs is not closed unasked, and its late answer does not count for the next time', async () => {
    const { bridge, seen, window } = await openShell();
    const replies: ((saved: boolean) => void)[] = [];
    bridge.onBeforeClose(() => new Promise((resolve) => replies.push(resolve)));
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    window.close();
    await vi.advanceTimersByTimeAsync(5000);
    await delivered();
    expect(seen.dialogs).toMatchObject([{ message: expect.stringContaining('is not responding') }]);
    window.close();
    await delivered();
    for (const [i, reply] of replies.entries()) {
      reply(true);
      await delivered();
      expect(window.destroyed).toBe(i === 1);
    }
    expect(replies).toHaveLength(2);
  });

  test('a second Quit does not cut the stopping of the service short', async () => {
    const { app, window, seen } = await openShell();
    window.destroy();
    app.quit();
    app.emit('second-instance', {}, [], '/', null);
    expect(seen.exitCode).toBeNull();
    await soon(() => seen.exitCode).toBe(0);
  });

  test('the end of the session has the page save', async () => {
    const { bridge, window, powerMonitor } = await openShell();
    const flush = vi.fn().mockResolvedValue(true);
    bridge.onBeforeClose(flush);
    window.emit('query-session-end');
    powerMonitor.emit('shutdown');
    await soon(() => flush.mock.calls.length).toBe(2);
  });

  test('a page that crashes is opened again, and gets a file that came meanwhile', async () => {
    const shell = await openShell();
    shell.window.webContents.crash('oom');
    isPrevented(shell.app, 'open-file', {}, scenarioAt(shell.scratch));
    const again = await asPage(shell);
    expect(shell.seen.dialogs).toMatchObject([{ message: 'The window ran out of memory.' }]);
    expect(openedNames(again)).toEqual(['office.cellwright']);
  });

  test.each([false, true])('a crashed page does not hold up quitting (asked to save: %s)', async (asked) => {
    const { window, bridge, answers, seen } = await openShell();
    bridge.onBeforeClose(() => new Promise(() => {}));
    answers.buttons.push(1);
    if (asked) window.close();
    window.webContents.crash('crashed');
    await delivered();
    expect([window.destroyed, seen.dialogs.length]).toEqual([true, 1]);
    await soon(() => seen.exitCode).toBe(0);
  });

  test('a start that fails says why, and leaves no process', async () => {
    const scratch = scratchFolder(onTestFinished);
    writeFileSync(join(scratch, 'home'), 'not a folder');
    const { seen, home } = startShell({ scratch });
    await soon(() => seen.exitCode).toBe(1);
    expect(seen.errors).toEqual([expect.stringContaining(home)]);
  });
});
