import { expect, test } from 'vitest';
import { openZip } from '@main/formats/bytes/zip';
import { expectNoCrash, mutateBytes, zipOf } from './support';

const { bytes } = zipOf({ 'a\\b.bin': new Uint8Array(1e6), '__MACOSX/._b.bin': 1 });

/** The zip, with one field of its first directory entry changed. */
function patched(offset, value, size = 4) {
  const copy = Buffer.from(bytes);
  copy.writeUIntLE(value, copy.indexOf('PK\x01\x02') + offset, size);
  return copy;
}

test('entries are read by name, without what macOS adds', () => {
  const zip = openZip(bytes);
  expect([zip.names, zip.read('a/b.bin').length]).toEqual([['a/b.bin'], 1e6]);
});

test.each([
  ['declares a huge size', patched(24, 2 ** 31), 'unpacks to 2048 MB'],
  ['unpacks to more than it declares', patched(24, 10), 'damaged'],
  ['has a wrong checksum', patched(16, 1), 'damaged'],
  ['has a password', patched(8, 1, 2), 'password'],
  ['has another packing method', patched(10, 14, 2), 'method 14'],
  ['is cut short', bytes.slice(0, -30), 'cut short'],
])('a zip that %s is refused', (_, content, cause) => {
  expect(() => openZip(content).read('a/b.bin')).toThrow(cause);
});

test('all entries count toward one limit', () => {
  const zip = openZip(patched(24, 200 * 2 ** 20));
  for (const cause of ['damaged', 'damaged', '512 MB in all'])
    expect(() => zip.read('a/b.bin')).toThrow(cause);
});

test('mutated zips never crash the reader', async () => {
  const small = zipOf({ 'a.json': [1, 2, 3], 'b.json': 'text' }).bytes;
  await expectNoCrash(500, (seed) => {
    const zip = openZip(mutateBytes(small, seed));
    return zip.names.map(zip.read);
  });
});
