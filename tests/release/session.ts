// The steps of a recorded session. The fixture script takes them with a release, and the tests with today's build.
import { readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { homeOf, parseLines, runCommand, toWire, type Host, type Workplace } from './product.ts';

export interface CommandStep {
  args: string[];
  /** The database is overwritten before this step. */
  afterDamage?: boolean;
  status: number;
  /** With `--json`, each line of standard output. */
  lines: unknown[];
}

export interface RouteStep {
  name: string;
  /** `{ "$file": path }` stands for the bytes of a file in the set. */
  request: object;
  /** The host is stopped, its database overwritten and the host started again before this step. */
  afterDamage?: boolean;
  /** It shows work under way, so it is asked until its reply has all the recorded fields. */
  polled?: boolean;
  /** These steps are taken while this request is unanswered. */
  meanwhile?: [progress: RouteStep, cancel: RouteStep];
  reply: { ok: boolean };
}

/** Stands for the working folder, whose path differs from one session to the next. */
function withoutFolder({ folder }: Workplace, value: unknown) {
  const path = realpathSync(folder);
  return JSON.parse(JSON.stringify(value), (_key, field) =>
    typeof field === 'string' && field.includes(path)
      ? field.replaceAll(path, '<folder>').replaceAll('\\', '/')
      : field,
  );
}

export function damageDatabase(place: Workplace) {
  writeFileSync(join(homeOf(place), 'cellwright.db'), 'This is no database. '.repeat(400));
}

export async function takeCommand(place: Workplace, args: string[]) {
  const { status, stdout, stderr } = await runCommand(place, args);
  return { status, stderr, lines: args.includes('--json') ? withoutFolder(place, parseLines(stdout)) : [] };
}

export async function takeRequest(place: Workplace, host: Host, name: string, request: object) {
  const withBytes = JSON.parse(JSON.stringify(request), (_key, field) =>
    field?.$file ? toWire(readFileSync(join(place.folder, field.$file))) : field,
  );
  return withoutFolder(place, await host.request(name, withBytes));
}

/** Repeats a cancel until the work has ended, since a cancel that overtakes its work does nothing. */
export async function cancelUntil(ended: Promise<unknown>, cancel: () => Promise<unknown>) {
  let hasEnded = false;
  void ended.finally(() => (hasEnded = true));
  let reply;
  do reply = await cancel();
  while (!hasEnded);
  return reply;
}

/** The ids of stored items and the names of backups, which each session makes up anew, as `field value`. */
const MADE_UP =
  /^(id|\w+Ids?) ([a-hjkmnp-z2-9]{8}|[\da-f-]{36})$|^(name|restored) \d{4}-[\dT-]+Z-[a-z-]+\.db$/;

/** Translates the ids of a recording into those of today's session. */
export class Ids {
  private readonly todays = new Map<string, string>();

  /** An id is learnt from the place where it first appears. */
  learn(released: unknown, today: unknown, field = '') {
    if (typeof released === 'string') {
      if (MADE_UP.test(`${field} ${released}`) && typeof today === 'string' && !this.todays.has(released))
        this.todays.set(released, today);
    } else if (released && typeof released === 'object')
      for (const [key, value] of Object.entries(released))
        this.learn(value, today?.[key], Array.isArray(released) ? field : key);
  }

  translate<T>(released: T): T {
    let json = JSON.stringify(released);
    for (const [id, todays] of this.todays) json = json.replaceAll(id, todays);
    return JSON.parse(json);
  }
}
