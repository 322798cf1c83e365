import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { ROOT, scratchFolder } from '../support/cli';
import type { Workplace } from './product';

// Each folder of tests/fixtures holds what one release wrote. scripts/make-fixtures.js adds one.
const FIXTURES = join(ROOT, 'tests/fixtures');

/** The first set has stored files only, and lists its runs in runs.json. */
export const FIRST_SET = '0.1.0';
export const SETS = readdirSync(FIXTURES).filter((name) => !name.startsWith('.'));
export const RECORDED_SETS = SETS.filter((set) => set !== FIRST_SET);

/** A whole session is one test, and the machine may be busy. */
export const SESSION_TIMEOUT_MS = 600_000;

export const pathIn = (set: string, name: string) => join(FIXTURES, set, name);
export const readJson = (set: string, name: string) => JSON.parse(readFileSync(pathIn(set, name), 'utf8'));

export function scenarioFiles(set: string) {
  const more = existsSync(pathIn(set, 'scenarios')) ? readdirSync(pathIn(set, 'scenarios')) : [];
  return ['scenario.cellwright', ...more.map((name) => `scenarios/${name}`)];
}

/** A folder with a copy of the set's files and an empty home, which is removed when the test ends. */
export function workplace(set: string): Workplace {
  const folder = scratchFolder(onTestFinished);
  cpSync(join(FIXTURES, set), folder, { recursive: true });
  return { folder };
}
