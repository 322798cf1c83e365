// Drives a built checkout as its users do, without its source. The file endings let Node run this for the fixture script.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { ROOT } from '../support/cli.ts';

/** A folder to work in, whose subfolder `home` holds the database. */
export interface Workplace {
  folder: string;
  checkout?: string;
}

export const homeOf = ({ folder }: Workplace) => join(folder, 'home');

export const parseLines = (lines: string) =>
  lines
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** Bytes as the web host's JSON carries them. */
export const toWire = (bytes: Buffer) => ({ $bytes: bytes.toString('base64') });
export const fromWire = ({ $bytes }: { $bytes: string }) => Buffer.from($bytes, 'base64');

function launch(place: Workplace, args: string[]) {
  return spawn(process.execPath, [join(place.checkout ?? ROOT, 'bin/cellwright.js'), ...args], {
    cwd: place.folder,
    // With no programs on the path, `serve --open` finds no browser to open.
    env: { ...process.env, CELLWRIGHT_HOME: homeOf(place), PATH: place.folder },
  });
}

/** Runs a command to its end. `serve` is stopped once it has printed its address. */
export async function runCommand(place: Workplace, args: string[]) {
  const child = launch(place, args);
  let stdout = '';
  child.stdout.setEncoding('utf8').on('data', (chunk) => {
    stdout += chunk;
    if (args[0] === 'serve' && !args.includes('--help')) child.kill('SIGTERM');
  });
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'close')]);
  return { status: status as number, stdout, stderr };
}

export type Host = Awaited<ReturnType<typeof startHost>>;

/** Starts the web host, and gathers its events. */
export async function startHost(place: Workplace, ...args: string[]) {
  const child = launch(place, ['serve', '--json', ...args]);
  child.stderr.pipe(process.stderr);
  const exited = once(child, 'exit');
  const [line] = await Promise.race([once(child.stdout, 'data'), exited]);
  const { origin, searchParams } = new URL(JSON.parse(line).url);
  const token = searchParams.get('token');

  let stream = '';
  const { body } = await fetch(`${origin}/events?token=${token}`);
  const streamEnded = body!
    .pipeThrough(new TextDecoderStream())
    .pipeTo(new WritableStream({ write: (chunk) => void (stream += chunk) }))
    // A host that stops cuts the stream off.
    .catch(() => undefined);

  async function request(name: string, payload: object = {}) {
    const response = await fetch(`${origin}/api/${name}`, {
      method: 'POST',
      headers: { Authorization: `Bearer ${token}` },
      body: JSON.stringify(payload),
    });
    return JSON.parse(await response.text());
  }

  return {
    /** Gives the whole reply, be it a value or a refusal. */
    request,
    async call(name: string, payload?: object) {
      const reply = await request(name, payload);
      if (!reply.ok) throw new Error(`${name}: ${reply.message}`);
      return reply.value;
    },
    /** Gives the events that the host has sent. */
    async stop() {
      child.kill('SIGTERM');
      await Promise.all([exited, streamEnded]);
      return [...stream.matchAll(/^data: (.*)\n\n/gm)].map(([, json]) => JSON.parse(json));
    },
  };
}
