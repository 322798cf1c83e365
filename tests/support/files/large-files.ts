import { crc32, constants, deflateRawSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { dxfText, insert, line } from '../../main/formats/drawing/dxf-builder';
import { rectangle, smallFile } from '../scenarios';

/** Files of any size, made cheaply, for trying the limits. */

export const MB = 2 ** 20;

export const repeated = (text: string, count: number) => `${text},`.repeat(count).slice(0, -1);

export const times = <T>(count: number, make: (i: number) => T) =>
  Array.from({ length: count }, (_, i) => make(i));

/** Raw Deflate of that many zeros. Flushed blocks stand alone, so one serves for every megabyte. */
export function packedZeros(bytes: number) {
  const block = deflateRawSync(Buffer.alloc(MB), { finishFlush: constants.Z_FULL_FLUSH });
  return Buffer.concat([
    ...times(Math.floor(bytes / MB), () => block),
    deflateRawSync(Buffer.alloc(bytes % MB)),
  ]);
}

export function zlibZeros(bytes: number) {
  const adler = Buffer.alloc(4, 0);
  adler.writeUInt32BE((bytes % 65521) * 65536 + 1);
  return Buffer.concat([Buffer.of(0x78, 0x9c), packedZeros(bytes), adler]);
}

/** A zip whose first file unpacks to `bytes`, whatever its directory says. */
export function zipBomb(name: string, bytes: number, declaredBytes = bytes, others = {}) {
  const zip = Buffer.from(zipSync({ [name]: packedZeros(bytes), ...others }, { level: 0 }));
  const entry = zip.indexOf('PK\x01\x02');
  zip.writeUInt16LE(8, entry + 10);
  zip.writeUInt32LE(declaredBytes, entry + 24);
  return zip;
}

export function pngChunk(type: string, body: Uint8Array) {
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(type), body, Buffer.alloc(4)]);
  chunk.writeUInt32BE(body.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

/** A black picture. It is complete unless `bytes` gives the size that its rows unpack to. */
export function blackPng(
  width: number,
  height: number,
  {
    bits = 8,
    rgba = false,
    interlaced = false,
    bytes = height * (1 + Math.ceil((width * bits * (rgba ? 4 : 1)) / 8)),
  }: { bits?: number; rgba?: boolean; interlaced?: boolean; bytes?: number } = {},
) {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, bits, rgba ? 6 : 0, 0, 0, Number(interlaced)]);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    pngChunk('IHDR', header),
    pngChunk('IDAT', zlibZeros(bytes)),
    pngChunk('IEND', Buffer.alloc(0)),
  ]);
}

/** In three colours at full resolution. Each block takes two bits, so it is whole unless `bytes` is less. */
export function greyJpeg(
  width: number,
  height: number,
  bytes = Math.ceil((3 * Math.ceil(width / 8) * Math.ceil(height / 8)) / 4),
  scans = 1,
) {
  const segment = (marker: number, body: number[]) => Buffer.of(0xff, marker, 0, body.length + 2, ...body);
  const scan = Buffer.concat([segment(0xda, [3, 1, 0, 2, 0, 3, 0, 0, 63, 0]), Buffer.alloc(bytes)]);
  return Buffer.concat([
    Buffer.of(0xff, 0xd8),
    segment(0xdb, [0, ...times(64, () => 1)]),
    segment(0xc0, [8, height >> 8, height & 255, width >> 8, width & 255, 3, 1, 17, 0, 2, 17, 0, 3, 17, 0]),
    ...[0, 16].map((table) => segment(0xc4, [table, 1, ...times(16, () => 0)])),
    ...times(scans, () => scan),
    Buffer.of(0xff, 0xd9),
  ]);
}

const XML = 'http://schemas.openxmlformats.org';

/** Each sheet is given as the XML of its rows. */
export function workbook(...sheets: string[]) {
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="${XML}/officeDocument/2006/relationships"><sheets>${sheets.map((_, i) => `<sheet name="S${i}" sheetId="${i + 1}" r:id="r${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${sheets.map((_, i) => `<Relationship Id="r${i}" Type="${XML}/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet${i}.xml"/>`).join('')}</Relationships>`,
    ...Object.fromEntries(
      sheets.map((rows, i) => [
        `xl/worksheets/sheet${i}.xml`,
        `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, Buffer.from(xml)])), {
    level: 0,
  });
}

/** Each block holds an array of the next, and the last a line. */
export function nestedBlocks(levels: number, arraySide = 1) {
  const blocks = times(levels, (i) => ({
    name: `B${i}`,
    entities: [
      i + 1 < levels
        ? insert('0', `B${i + 1}`, [0, 0], 70, arraySide, 71, arraySide, 44, 1, 45, 1)
        : line('WALL', [0, 0], [9, 0]),
    ],
  }));
  return dxfText({ blocks, entities: [insert('0', 'B0', [0, 0])] });
}

export const dxfOf = (entities: string) => `0\nSECTION\n2\nENTITIES\n${entities}0\nENDSEC\n0\nEOF\n`;

export const svgOf = (body: string) => `<svg viewBox="0 0 1000 1000" stroke="black">${body}</svg>`;

/** Floors of 200 by 140 m. The counts are per floor. */
export function tower(
  { floors = 1, walls = 0, cells = 1, users = 1, radio = {} },
  picture?: { bytes: Buffer; widthPx: number; heightPx: number },
) {
  const spot = (i: number, count: number) =>
    [(i * 61.8) % 199, +((140 * i) / count).toFixed(3)].map((value) => +value.toFixed(3));
  return smallFile(
    {},
    {
      radio,
      images: picture ? { plan: picture.bytes.toString('base64') } : {},
      floors: times(floors, () => ({
        outline: rectangle(0, 0, 200, 140),
        picture: picture && {
          imageId: 'plan',
          widthPx: picture.widthPx,
          heightPx: picture.heightPx,
          metresPerPixel: 0.02,
        },
        walls: times(walls, (i) => spot(i, walls)).map(([x, y]) => ({
          from: [x, y],
          to: [Math.ceil(x + 0.5), y],
          material: 'm0',
        })),
        cells: times(cells, (i) => ({ at: spot(i, cells) })),
        zones: [{ polygon: rectangle(0, 0, 200, 140), users }],
      })),
    },
  );
}
