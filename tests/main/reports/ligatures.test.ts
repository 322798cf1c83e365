import { inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { writePdf } from '@main/reports/writers/pdf';

test('a PDF has a glyph for each letter and no ligature, so that a search finds every word', async () => {
  const { content } = await writePdf({
    title: 'Office floor',
    subtitle: 'Office floor',
    chapters: [],
    paper: 'a4',
    cover: null,
    withContents: false,
  });
  const file = Buffer.from(content).toString('latin1');
  const glyphMaps = [...file.matchAll(/\nstream\n(.*?)\nendstream/gs)]
    .map(([, stream]) => inflateSync(Buffer.from(stream, 'latin1')).toString('latin1'))
    .filter((stream) => stream.includes('begincmap'));
  // The title is bold and the subtitle is not. U+0066 is "f".
  expect(glyphMaps.map((map) => map.match(/<0066[^>]*>|<fb0.>/g))).toEqual([['<0066>'], ['<0066>']]);
});
