import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';

/** Linux starts a child's `maxRSS` from its parent's, so there the process's own mark is read. */
const REPORT_PEAK = `
  import { existsSync, readFileSync, writeSync } from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  const STATUS = '/proc/self/status';
  const peakKb = () => existsSync(STATUS) ? /VmHWM:\\s*(\\d+)/.exec(readFileSync(STATUS, 'utf8'))[1] : process.resourceUsage().maxRSS;
  if (isMainThread) process.on('exit', () => writeSync(3, String(peakKb())));`;

/** Runs the built command line in `folder` with each thread's heap capped. `peakMb` counts all threads and buffers. */
export function cappedCellwright(folder: string, heapMb: number, args: string[]) {
  const flags = [
    `--max-old-space-size=${heapMb}`,
    `--import=data:text/javascript,${encodeURIComponent(REPORT_PEAK)}`,
  ];
  const { status, stderr, output } = spawnSync(
    process.execPath,
    [...flags, resolve('bin/cellwright.js'), ...args],
    {
      cwd: folder,
      encoding: 'utf8',
      stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
      env: { ...process.env, CELLWRIGHT_HOME: join(folder, 'home') },
    },
  );
  return { status, stderr, peakMb: parseInt(output[3] ?? '') / 1024 };
}
