import { InputError } from '@shared/base/errors';
import type { ParsedBuilding } from '@shared/features/importing/preview';
import type { FileBytes } from '@shared/protocol/api';
import { checkFileSize } from './common/text';
import { isZip, openZip } from './common/zip';
import { parseDxf } from './dxf/read';
import { parseEkahau } from './ekahau/read';
import { parseIfc } from './ifc/read';
import { parseOpenIntent } from './openintent/read';
import { projectKind } from './other-tools/kind';
import { parsePdf } from './pdf/read';
import { parsePicture } from './pictures/read';
import { parseSvg } from './svg/read';

type Parser = (file: FileBytes) => ParsedBuilding | Promise<ParsedBuilding>;

const SNIFFED_BYTES = 4096;

function refuseDwg(): never {
  throw new InputError(
    'this is a DWG drawing, which only CAD programs can read. Open it in one, save it as DXF, and import that.',
  );
}

const BY_CONTENT: [RegExp, Parser][] = [
  [/^AC\d[\d.]\d\d/, refuseDwg],
  [/^(\x89PNG|\xff\xd8\xff)/, parsePicture],
  [/^[^]{0,1024}%PDF-/, parsePdf],
  [/(^[^]{0,8}|[\r\n])ISO-10303-21/i, parseIfc],
  [/^AutoCAD Binary DXF|(^|[\r\n])[^\r\n\w]*0\s*[\r\n]\s*SECTION/i, parseDxf],
  [/<svg[\s>]/i, parseSvg],
];

/** For a damaged file, whose own reader can best say what is wrong with it. */
const BY_ENDING: Record<string, Parser> = {
  dwg: refuseDwg,
  dxf: parseDxf,
  pdf: parsePdf,
  svg: parseSvg,
  svgz: parseSvg,
  ifc: parseIfc,
  ifczip: parseIfc,
  esx: parseEkahau,
  zip: parseOpenIntent,
  json: parseOpenIntent,
  png: parsePicture,
  jpg: parsePicture,
  jpeg: parsePicture,
};

function parserOf(file: FileBytes): Parser | undefined {
  const project = projectKind(file);
  if (project) return project === 'ekahau' ? parseEkahau : parseOpenIntent;
  if (isZip(file.bytes) && openZip(file.bytes).names.some((name) => /\.ifc$/i.test(name))) return parseIfc;
  const head = Buffer.from(file.bytes.subarray(0, SNIFFED_BYTES)).toString('latin1').replaceAll('\0', '');
  const ending = file.name.slice(file.name.lastIndexOf('.') + 1).toLowerCase();
  return (
    (isZip(file.bytes) ? undefined : BY_CONTENT.find(([mark]) => mark.test(head))?.[1]) ??
    (Object.hasOwn(BY_ENDING, ending) ? BY_ENDING[ending] : undefined)
  );
}

/** Reads a building from any format that we know, told by its content before its name. */
export async function parseBuilding(file: FileBytes): Promise<ParsedBuilding> {
  checkFileSize(file.bytes.length);
  if (file.bytes.length === 0) throw new InputError('the file is empty.');
  const parse = parserOf(file);
  if (!parse) throw new InputError('this is none of DXF, PDF, SVG, IFC, Ekahau, OpenIntent, PNG and JPEG.');
  return parse(file);
}
