import Papa from 'papaparse';
import { LIMITS } from '@shared/model/limits';
import { countUpTo, pastLimit } from '../bytes/size-limits';

const SEPARATORS = ['\t', ';', ',', '|'];
/** The gap between columns that are lined up with spaces. A unit in brackets belongs to the word before it. */
const GAP = /(?<!\s)\s+(?!\s|[([]\D)/;
const ADVICE = 'Keep only the rows and columns that are needed.';

function splitAt(delimiter: string, lines: string): string[][] {
  // Papa Parse recognises a quote only as a field's very first character.
  const tight = delimiter === '\t' ? lines : lines.replaceAll(`${delimiter} "`, `${delimiter}"`);
  const { data, errors } = Papa.parse<string[]>(tight, { delimiter, newline: '\n' });
  if (errors.length === 0) return data;
  // A quote that is never closed would swallow the lines after it, so each line then stands alone.
  const parseLine = (line: string): string[] => Papa.parse<string[]>(line, { delimiter }).data[0] ?? [''];
  return tight.split('\n').map((line) => (line.includes('"') ? parseLine(line) : line.split(delimiter)));
}

function hasTooManyWords(text: string): boolean {
  const word = /\S+/g;
  let words = 0;
  while (words <= LIMITS.tableFields && word.test(text)) words++;
  return words > LIMITS.tableFields;
}

/** Yields the text as a grid, once for each likely separator. */
export function* splitText(text: string): Generator<string[][]> {
  if (['\n', '\r'].some((end) => countUpTo(text, end, LIMITS.tableRows) > LIMITS.tableRows))
    throw pastLimit('the table', LIMITS.tableRows, 'rows', ADVICE);
  const counts = SEPARATORS.map((separator) => countUpTo(text, separator, LIMITS.tableFields));
  if (Math.max(...counts) > LIMITS.tableFields)
    throw pastLimit('the table', LIMITS.tableFields, 'fields', ADVICE);
  const lines = text.replace(/\r\n?/g, '\n');
  for (const [i, separator] of SEPARATORS.entries()) if (counts[i] > 0) yield splitAt(separator, lines);
  if (!hasTooManyWords(lines)) yield lines.split('\n').map((line) => line.trim().split(GAP));
  else if (Math.max(...counts) === 0) throw pastLimit('the table', LIMITS.tableFields, 'fields', ADVICE);
}
