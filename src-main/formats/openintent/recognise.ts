import { InputError } from '@shared/base/errors';
import { decodeText } from '../bytes/text';
import { isZip, openZip, type Zip } from '../bytes/zip';

const SNIFFED_BYTES = 64;

/** Looks for the keys without parsing, so that a damaged document still reaches the reader, which names the damage. */
function isDocument(bytes: Uint8Array): boolean {
  if (!bytes.subarray(0, SNIFFED_BYTES).includes('{'.charCodeAt(0))) return false;
  const { text } = decodeText(bytes);
  return /^\s*\{/.test(text) && /"openintent_version"\s*:\s*["\d]|"floorplans"\s*:\s*\[/.test(text);
}

/** The document may have any name. It belongs at the top of the zip, but people also zip the folder that holds it. */
export function findOpenIntent(zip: Zip): { name: string; bytes: Uint8Array } | null {
  const depth = (path: string): number => path.split('/').length;
  for (const name of zip.names.filter((path) => /\.json$/i.test(path)).sort((a, b) => depth(a) - depth(b))) {
    const bytes = zip.read(name);
    if (isDocument(bytes)) return { name, bytes };
  }
  return null;
}

export function isOpenIntent(bytes: Uint8Array): boolean {
  try {
    return isZip(bytes) ? findOpenIntent(openZip(bytes)) !== null : isDocument(bytes);
  } catch (error) {
    // Binary data, or a zip with a damaged JSON file, may still be of another format.
    if (error instanceof InputError) return false;
    throw error;
  }
}
