import { InputError } from '@shared/base/errors';
import type { Findings } from '../building/findings';
import { checkFileSize } from '../bytes/size-limits';
import { readText } from '../bytes/text';
import { isZip, openZip } from '../bytes/zip';

const SNIFFED_CHARACTERS = 4096;

/** web-ifc ignores keywords that are not in capitals, as the standard requires. Strings and comments are kept. */
function withCapitals(text: string): string {
  if (!/#\d+\s*=\s*[A-Z]*[a-z]|^[ \t]*(iso-10303|file_schema)/m.test(text)) return text;
  return text.replace(
    /'[^']*'|\/\*[^]*?(?:\*\/|$)|([a-z][^'/]*)/g,
    (whole, code?: string) => code?.toUpperCase() ?? whole,
  );
}

/** The model as web-ifc needs it: unzipped, in UTF-8, and beginning with its header. */
export function stepBytes(file: Uint8Array, findings: Findings): Uint8Array {
  checkFileSize(file.length);
  const zip = isZip(file) ? openZip(file) : null;
  const entry = zip?.names.find((name) => /\.ifc(xml)?$/i.test(name));
  if (zip && !entry) throw new InputError('the zip holds no .ifc file.');
  const text = readText(zip && entry ? zip.read(entry) : file, (warning) => findings.warn(warning));
  const start = text.slice(0, SNIFFED_CHARACTERS).search(/ISO-10303-21/i);
  if (text.trim() === '') throw new InputError('the file is empty.');
  if (/^\s*</.test(text))
    throw new InputError('this is XML. Export the model as a plain .ifc file, not as ifcXML.');
  if (start < 0) throw new InputError('this is not an IFC file: it does not begin with ISO-10303-21.');
  if (!/END-ISO-10303-21|ENDSEC\s*;\s*$/i.test(text.slice(-SNIFFED_CHARACTERS)))
    throw new InputError('the file is cut short: it does not end with END-ISO-10303-21.');
  return Buffer.from(
    withCapitals(text.slice(start)).replace(/FILE_SCHEMA[^;]{0,99}/, (schema) => schema.toUpperCase()),
  );
}
