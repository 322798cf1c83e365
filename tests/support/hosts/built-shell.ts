import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { unwrap } from '@shared/base/outcome';
import { scratchFolder } from '../cli';
import { launchBuiltShell, type Launch } from './electron-stand-in';

/** Waits for what the shell does in its own time. */
export const soon = <T>(read: () => T) => expect.poll(read, { timeout: 20_000, interval: 10 });

/** Starts the built shell, up to its "ready", on the data folder `home` inside the scratch folder. */
export function startShell({ scratch = scratchFolder(onTestFinished), ...more }: Partial<Launch> = {}) {
  const home = join(scratch, 'home');
  vi.stubEnv('CELLWRIGHT_HOME', home);
  const shell = launchBuiltShell({ scratch, ...more });
  onTestFinished(async () => {
    vi.useRealTimers();
    if (shell.seen.exitCode === null) shell.windows[0]?.destroy();
    await soon(() => shell.seen.exitCode).not.toBeNull();
  });
  return { ...shell, scratch, home };
}

/** Plays the page, through the preload's bridge. */
export async function asPage(shell: ReturnType<typeof startShell>, { listens = true } = {}) {
  await soon(() => shell.windows[0]?.webContents.bridge ?? shell.seen.errors[0]).toBeTypeOf('object');
  const [window] = shell.windows;
  const { bridge } = window.webContents;
  const events: Record<string, never>[] = [];
  const listen = async () => {
    bridge.subscribe((event) => events.push(event));
    await delivered();
  };
  if (listens) await listen();
  return {
    ...shell,
    window,
    bridge,
    events,
    listen,
    call: async (name: string, payload: object) =>
      unwrap<Record<string, never>>(await bridge.request(name, payload)),
    async quit() {
      shell.app.quit();
      await soon(() => shell.seen.exitCode).toBe(0);
    },
  };
}

export const openShell = (launch?: Partial<Launch>) => asPage(startShell(launch));

/** Lets messages that are under way arrive, and their answers. */
export async function delivered() {
  for (let hops = 0; hops < 5; hops++) await new Promise(setImmediate);
}
