import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { scratchFolder } from '../../support/cli';

/** Runs `work` with an empty folder for the database, which is removed afterwards. */
export async function inScratchHome<Result>(work: (home: string) => Promise<Result>): Promise<Result> {
  let remove = () => {};
  try {
    return await work(scratchFolder((action) => (remove = action)));
  } finally {
    remove();
  }
}

/** Starts the built command line, hands its first line of JSON to `work`, and then ends it. */
export async function withCommand<Line, Result>(
  home: string,
  words: string[],
  work: (line: Line) => Result,
): Promise<Awaited<Result>> {
  const child = spawn(process.execPath, ['bin/cellwright.js', ...words, '--json'], {
    env: { ...process.env, CELLWRIGHT_HOME: home },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(child, 'close');
  try {
    const [text] = await Promise.race([once(child.stdout, 'data'), closed]);
    if (!Buffer.isBuffer(text)) throw new Error(`"cellwright ${words[0]}" ended with ${text}.`);
    return await work(JSON.parse(String(text)));
  } finally {
    child.kill();
    await closed;
  }
}
