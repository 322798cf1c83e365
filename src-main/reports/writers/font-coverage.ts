/** Returns a test of whether a TrueType font has a glyph for a character. It reads the font's Unicode `cmap` of format 4 (OpenType 1.9, "cmap"). */
export function fontCoverage(font: Buffer): (character: string) => boolean {
  const word = (at: number): number => font.readUInt16BE(at);
  const records = (first: number, count: number, size: number): number[] =>
    Array.from({ length: count }, (_, i) => first + i * size);
  const entry = records(12, word(4), 16).find((at) => font.toString('latin1', at, at + 4) === 'cmap');
  if (entry === undefined) throw new Error('The font has no character map.');
  const cmap = font.readUInt32BE(entry + 8);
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
