import { existsSync, readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { readManifest, SAMPLES_FOLDER, samplesExpected } from '../../scripts/samples.js';

/** Tests on the public sample files skip until `npm run fetch-samples` has made their folder. */
export const hasSharedData = samplesExpected;

/** For a sample that cannot be downloaded. The test must give `path` in its name or as its reason for skipping. */
export function hasSample(path: string) {
  return existsSync(resolve(SAMPLES_FOLDER, path));
}

export function sharedPath(path: string) {
  if (!readManifest().some(({ file }) => file === path))
    throw new Error(`Add the sample ${path} to tests/samples.json, so that any clone can download it.`);
  if (!hasSample(path))
    throw new Error(`The sample ${path} is not in ${SAMPLES_FOLDER}. Run "npm run fetch-samples".`);
  return resolve(SAMPLES_FOLDER, path);
}

export function sharedFile(path: string) {
  return { name: basename(path), bytes: new Uint8Array(readFileSync(sharedPath(path))) };
}
