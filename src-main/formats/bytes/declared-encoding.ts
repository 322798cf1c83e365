import type { Findings } from '../building/findings';

/** Drawings may name their encoding, which then comes before any guess. */

/** Null where Node does not know the encoding. */
export function decoderFor(encoding: string): TextDecoder | null {
  try {
    return new TextDecoder(encoding);
  } catch {
    return null;
  }
}

/** Of a file that is not valid UTF-8 and names no code page. A few stray bytes in UTF-8 would make a detector guess one. */
export function undeclaredText(
  bytes: Uint8Array,
  guessedText: string,
  guessedEncoding: string | null,
  findings: Findings,
): string {
  const text = new TextDecoder().decode(bytes);
  const count = (pattern: RegExp): number => text.length - text.replace(pattern, '').length;
  if (count(/[\u0080-\ufffc]/g) > count(/\ufffd/g)) return text;
  findings.warn(`The drawing does not say how its text is encoded; it was read as ${guessedEncoding}.`);
  return guessedText;
}
