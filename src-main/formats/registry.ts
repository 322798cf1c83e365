import { InputError } from '@shared/base/errors';
import { BUILDING_FORMAT_NAMES, BUILDING_FORMATS, fileEnding } from '@shared/features/importing/file-kinds';
import type { ImportFormat } from '@shared/features/importing/file-kinds';
import type { ParsedBuilding } from '@shared/features/importing/preview';
import type { FileBytes } from '@shared/protocol/api';
import { checkFileSize } from './bytes/size-limits';
import { isZip, openZip } from './bytes/zip';
import { parseDxf } from './dxf/read';
import { isEkahau, parseEkahau } from './ekahau/read';
import { parseIfc } from './ifc/read';
import { parseOpenIntent } from './openintent/read';
import { isOpenIntent } from './openintent/recognise';
import { parsePdf } from './pdf/read';
import { parsePicture } from './pictures/read';
import { parseSvg } from './svg/read';

interface Reader {
  /** Whether the content is of this format, whatever the file's name. */
  recognises: (bytes: Uint8Array) => boolean;
  /** A reader that needs a large library loads it with `import()`, so that other formats do not wait for it. */
  parse: (file: FileBytes) => ParsedBuilding | Promise<ParsedBuilding>;
}

const SIGNATURE_BYTES = 4096;

/** Recognises a pattern near the start of a file that is not a zip. Zero bytes are dropped, so UTF-16 matches too. */
function signature(pattern: RegExp): Reader['recognises'] {
  return (bytes) =>
    !isZip(bytes) &&
    pattern.test(Buffer.from(bytes.subarray(0, SIGNATURE_BYTES)).toString('latin1').replaceAll('\0', ''));
}

function isIfc(bytes: Uint8Array): boolean {
  return isZip(bytes)
    ? openZip(bytes).names.some((name) => /\.ifc$/i.test(name))
    : signature(/(^[^]{0,8}|[\r\n])ISO-10303-21/i)(bytes);
}

function refuseDwg(): never {
  throw new InputError(
    'this is a DWG drawing, which only CAD programs can read. Open it in one, save it as DXF, and import that.',
  );
}

/** The reader of each of `BUILDING_FORMATS`. They are tried in this order, so loose signatures come last. */
const READERS: Record<ImportFormat, Reader> = {
  ekahau: { recognises: isEkahau, parse: parseEkahau },
  openintent: { recognises: isOpenIntent, parse: parseOpenIntent },
  dwg: { recognises: signature(/^AC\d[\d.]\d\d/), parse: refuseDwg },
  picture: { recognises: signature(/^(\x89PNG|\xff\xd8\xff)/), parse: parsePicture },
  pdf: { recognises: signature(/^[^]{0,1024}%PDF-/), parse: parsePdf },
  ifc: { recognises: isIfc, parse: parseIfc },
  dxf: {
    recognises: signature(/^AutoCAD Binary DXF|(^|[\r\n])[^\r\n\w]*0\s*[\r\n]\s*SECTION/i),
    parse: parseDxf,
  },
  svg: { recognises: signature(/<svg[\s>]/i), parse: parseSvg },
};

/** The content decides. Failing that the ending does, because a damaged file's own reader can best name the damage. */
export function formatOf({ name, bytes }: FileBytes): ImportFormat | undefined {
  const formats = Object.keys(READERS) as ImportFormat[];
  return (
    formats.find((format) => READERS[format].recognises(bytes)) ??
    formats.find((format) => BUILDING_FORMATS[format].endings.includes(fileEnding(name)))
  );
}

/** Reads a building from a file of any registered format. */
export async function parseBuilding(file: FileBytes): Promise<ParsedBuilding> {
  checkFileSize(file.bytes.length);
  if (file.bytes.length === 0) throw new InputError('the file is empty.');
  const format = formatOf(file);
  if (!format) throw new InputError(`this format cannot be imported. Use ${BUILDING_FORMAT_NAMES}.`);
  return READERS[format].parse(file);
}
