import { extname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { FileFilter } from 'electron';
import {
  BUILDING_ENDINGS,
  PROJECT_ENDING,
  READABLE_ENDINGS,
  SCENARIO_ENDING,
  TABLE_ENDINGS,
} from '@shared/features/importing/file-kinds';

function filter(name: string, ...types: string[]): FileFilter {
  return { name, extensions: types.flatMap((list) => list.replaceAll('.', '').split(',')) };
}

/** The installers associate these with the app. */
const OWN = filter('Cellwright scenarios and projects', SCENARIO_ENDING, PROJECT_ENDING);
const KINDS = [OWN, filter('Floor plans', BUILDING_ENDINGS), filter('Cell lists', TABLE_ENDINGS)];
const READABLE = filter('All supported files', READABLE_ENDINGS);

export const OPEN_FILTERS = [READABLE, ...KINDS, filter('All files', '*')];

/** The file's ending in lower case, without the dot. */
export function endingOf(path: string): string {
  return extname(path).slice(1).toLowerCase();
}

export function isOwnFile(path: string): boolean {
  return OWN.extensions.includes(endingOf(path));
}

/** The file paths among the arguments, which also hold Chromium's switches. A Linux desktop may pass file: URLs. */
export function pathsAmong(argv: string[]): string[] {
  return argv
    .filter((argument) => !argument.startsWith('-') && READABLE.extensions.includes(endingOf(argument)))
    .map((argument) => {
      try {
        return fileURLToPath(argument);
      } catch {
        return resolve(argument);
      }
    });
}
