import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import type { Call } from '../../src-shared/protocol/api';
import { decodeMessage, encodeMessage } from '../../src-shared/protocol/wire';
import { startCellwright } from './cli';

/** The app as a process of its own, which can be asked as the page asks it, starved of disk, and killed. */
export async function startHost(home: string, ...args: string[]) {
  const child = startCellwright(home, 'serve', '--json', ...args);
  child.stderr.pipe(process.stderr);
  const exited = once(child, 'exit');
  const [line] = await Promise.race([once(child.stdout, 'data'), exited]);
  const url = new URL(JSON.parse(line).url);
  const call = (async (name, payload) => {
    const response = await fetch(`${url.origin}/api/${name}`, {
      method: 'POST',
      headers: { Authorization: `Bearer ${url.searchParams.get('token')}` },
      body: encodeMessage(payload),
    });
    const outcome = decodeMessage(await response.text()) as { ok: boolean; value: unknown; message: string };
    if (!outcome.ok) throw new Error(outcome.message);
    return outcome.value;
  }) as Call;
  return {
    url: url.href,
    call,
    /** Writes beyond this offset of any file then fail, for root too. Linux only. */
    limitFileSize: (bytes: number | 'unlimited') =>
      void execFileSync('prlimit', ['--pid', String(child.pid), `--fsize=${bytes}:`]),
    async stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      await exited;
    },
  };
}

export const CAN_LIMIT_FILES = process.platform === 'linux';
