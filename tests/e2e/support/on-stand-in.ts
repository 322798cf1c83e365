import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, type BrowserContext } from '@playwright/test';
import { launchBuiltShell } from '../../support/hosts/electron-stand-in';
import type { Launcher } from './desktop';

/** Runs in the page. Like Electron's bridge, it refuses what cannot be cloned, such as a state proxy. */
function exposeBridge() {
  const { toShell, fromShell } = Object.assign(window as never, { fromShell: {} });
  window['cellwright'] = {
    request: (...args) => toShell('request', ...structuredClone(args)),
    chooseFile: () => void toShell('chooseFile'),
    subscribe: (listener) => void ((fromShell.subscribe = listener), toShell('subscribe')),
    onBeforeClose: (flush) => void ((fromShell.onBeforeClose = flush), toShell('onBeforeClose')),
  };
}

/** The built page in Chromium, joined to the built preload and main process, which run on the stand-in for Electron. */
export function standInLauncher(context: BrowserContext): Launcher {
  return async (scratch, ...args) => {
    const launch = (more: object) => {
      process.env.CELLWRIGHT_HOME = join(scratch, 'home');
      const launched = launchBuiltShell({ scratch, ...more });
      delete process.env.CELLWRIGHT_HOME;
      return launched;
    };
    const shell = launch({ args });
    await expect.poll(() => shell.windows[0]?.webContents.bridge).toBeDefined();
    const { bridge } = shell.windows[0].webContents;

    // Chromium knows no app: scheme.
    const server = createServer(async ({ url }, response) => {
      const file = (await shell.handler('app:', { url: `app://cellwright${url}` })) as Response;
      response.writeHead(file.status, Object.fromEntries(file.headers)).end(await file.bytes());
    }).unref();
    await once(server.listen(0, '127.0.0.1'), 'listening');

    const page = await context.newPage();
    const callPage = (name: string) => (value?: unknown) =>
      page.evaluate(([key, given]) => window['fromShell'][key](given), [name, value] as const);
    await page.exposeFunction('toShell', (name: string, ...values: unknown[]) =>
      name === 'subscribe' || name === 'onBeforeClose'
        ? bridge[name](callPage(name))
        : bridge[name](...values),
    );
    await page.addInitScript(exposeBridge);
    page.on('download', async (file) =>
      shell.download(file.suggestedFilename(), readFileSync(await file.path())),
    );
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);

    return {
      page,
      menu: async (...labels) => shell.menuItem(...labels).click!(),
      willChoose: async (path) => void shell.answers.paths.push(path),
      async launchAgain(path) {
        const { lock } = launch({ args: [path], hasLock: false }).seen;
        shell.app.emit('second-instance', {}, [], scratch, lock!.data);
      },
      async quit() {
        shell.app.quit();
        await expect.poll(() => shell.seen.exitCode).not.toBeNull();
        await page.close();
        server.close();
        return shell.seen.exitCode;
      },
    };
  };
}
