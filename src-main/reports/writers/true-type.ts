/** The offsets of `count` records of `size` bytes. */
function records(first: number, count: number, size: number): number[] {
  return Array.from({ length: count }, (_, i) => first + i * size);
}

function hasTag(font: Buffer, at: number, tag: string): boolean {
  return font.toString('latin1', at, at + 4) === tag;
}

function tableAt(font: Buffer, tag: string): number {
  const entry = records(12, font.readUInt16BE(4), 16).find((at) => hasTag(font, at, tag));
  if (entry === undefined) throw new Error(`The font has no ${tag} table.`);
  return font.readUInt32BE(entry + 8);
}

/** Turns a TrueType font's ligatures off, by giving their feature a tag that nothing asks for (OpenType 1.9, "FeatureList"). */
export function disableLigatures(font: Buffer): void {
  const substitutions = tableAt(font, 'GSUB');
  const features = substitutions + font.readUInt16BE(substitutions + 6);
  for (const at of records(features + 2, font.readUInt16BE(features), 6))
    if (hasTag(font, at, 'liga')) font.write('LIGA', at, 'latin1');
}

/** Returns a test of whether a TrueType font has a glyph for a character. It reads the font's Unicode `cmap` of format 4 (OpenType 1.9, "cmap"). */
export function fontCoverage(font: Buffer): (character: string) => boolean {
  const word = (at: number): number => font.readUInt16BE(at);
  const cmap = tableAt(font, 'cmap');
  const table = records(cmap + 4, word(cmap + 2), 8)
    .map((at) => cmap + font.readUInt32BE(at + 4))
    .find((at) => word(at) === 4);
  if (table === undefined) throw new Error('The font has no character map of format 4.');
  const listBytes = word(table + 6);
  const ends = records(table + 14, listBytes / 2, 2);
  return (character) => {
    const code = character.codePointAt(0) ?? 0;
    const end = ends.find((at) => word(at) >= code);
    if (end === undefined) return false;
    const [start, delta, offset] = [1, 2, 3].map((list) => end + 2 + list * listBytes);
    if (code < word(start)) return false;
    return word(offset) === 0
      ? (code + word(delta)) % 0x10000 !== 0
      : word(offset + word(offset) + 2 * (code - word(start))) !== 0;
  };
}
