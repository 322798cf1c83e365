import { InputError } from '@shared/base/errors';
import type { FileBytes } from '@shared/protocol/api';
import { decodeText } from '../common/text';
import { baseName, isZip, openZip, type Zip } from '../common/zip';

const SNIFFED_BYTES = 64;

/** By its keys and not by parsing it, so that a damaged document still reaches the reader that can name the damage. */
function isOpenIntent(bytes: Uint8Array): boolean {
  if (!bytes.subarray(0, SNIFFED_BYTES).includes('{'.charCodeAt(0))) return false;
  const { text } = decodeText(bytes);
  return /^\s*\{/.test(text) && /"openintent_version"\s*:\s*["\d]|"floorplans"\s*:\s*\[/.test(text);
}

/** The document has any name. It should lie at the top, but people zip the folder that it is in. */
export function findOpenIntent(zip: Zip): { name: string; bytes: Uint8Array } | null {
  const depth = (path: string): number => path.split('/').length;
  for (const name of zip.names.filter((path) => /\.json$/i.test(path)).sort((a, b) => depth(a) - depth(b))) {
    const bytes = zip.read(name);
    if (isOpenIntent(bytes)) return { name, bytes };
  }
  return null;
}

/** Tells a project by its content. Null for anything else, a zip too damaged to look into included. */
export function projectKind({ bytes }: FileBytes): 'ekahau' | 'openintent' | null {
  try {
    if (!isZip(bytes)) return isOpenIntent(bytes) ? 'openintent' : null;
    const zip = openZip(bytes);
    const names = new Set(zip.names.map((path) => baseName(path).toLowerCase()));
    if (zip.names.some((path) => baseName(path) === 'floorPlans.json')) return 'ekahau';
    // An OpenIntent document has any name, "floorplans.json" too.
    if (findOpenIntent(zip)) return 'openintent';
    return names.has('floorplans.json') ||
      names.has('project.xml') ||
      (names.has('project.json') && names.has('version'))
      ? 'ekahau'
      : null;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
