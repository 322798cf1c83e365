import type { Findings } from '../building/findings';

// DXF and SVG files may declare their encoding, which then takes precedence over any guess.

/** Null if Node does not know the encoding. */
export function decoderFor(encoding: string): TextDecoder | null {
  try {
    return new TextDecoder(encoding);
  } catch {
    return null;
  }
}

/** Decodes a file that is not valid UTF-8 and declares no code page. A few stray bytes leave it UTF-8. */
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
