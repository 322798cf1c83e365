import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');
const LAUNCHER = join(ROOT, 'bin/cellwright.js');

/** A new folder that is removed when `cleanUp` calls back. */
export function scratchFolder(cleanUp: (remove: () => void) => void) {
  const folder = mkdtempSync(join(tmpdir(), 'cellwright-'));
  cleanUp(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs the built command line to its end. */
export function cellwright(home: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [LAUNCHER, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    env: { ...process.env, CELLWRIGHT_HOME: home },
  });
  const lines = args.includes('--json')
    ? stdout
        .split('\n')
        .filter(Boolean)
        .map((line) => JSON.parse(line))
    : [];
  return { status, stdout, stderr, lines, json: lines[0] };
}

export function startCellwright(home: string, ...args: string[]) {
  return spawn(process.execPath, [LAUNCHER, ...args], { env: { ...process.env, CELLWRIGHT_HOME: home } });
}

/** Starts the real web host on a free port. */
export async function serve(home: string) {
  const child = startCellwright(home, 'serve', '--json');
  child.stderr.pipe(process.stderr);
  const exited = once(child, 'exit');
  const [line] = await once(child.stdout, 'data');
  return {
    url: JSON.parse(line).url as string,
    async stop() {
      child.kill('SIGTERM');
      return (await exited)[0];
    },
  };
}
