import { existsSync, readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';

const FOLDER = resolve('../shared/data');

/** The public sample files lie beside the project, not in it. Tests that need them skip where they are absent. */
export const hasSharedData = existsSync(FOLDER);

export function sharedPath(path: string) {
  return resolve(FOLDER, path);
}

export function sharedFile(path: string) {
  return { name: basename(path), bytes: new Uint8Array(readFileSync(sharedPath(path))) };
}
