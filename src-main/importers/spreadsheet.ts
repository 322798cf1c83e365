import { zipSync } from 'fflate';
import { InputError } from '@shared/errors';
import { splitText } from './split-text';
import type { Grid } from './table';
import { decodeText } from './text';
import { isZip, openZip } from './zip';

/** The reader lays a sheet out in full, so one stray cell far away would cost gigabytes. */
const MOST_CELLS = 20e6;
const MOST_ROWS = 1_048_576;
const OLD_OFFICE_SIGNATURE = 'd0cf11e0';

export interface Grids {
  /** A workbook's sheets, or a text split by each likely separator. */
  grids: Iterable<Grid>;
  /** The names of a workbook's sheets that hold anything. */
  sheets: string[];
  warnings: string[];
}

function checkSheetSize(xml: Uint8Array): void {
  let [rows, columns] = [1, 1];
  for (const [, letters, digits] of Buffer.from(xml)
    .toString('latin1')
    .matchAll(/\sr\s*=\s*["']([A-Za-z]*)(\d+)["']/g)) {
    rows = Math.max(rows, Number(digits));
    columns = Math.max(
      columns,
      [...letters].reduce((column, letter) => 26 * column + parseInt(letter, 36) - 9, 0),
    );
  }
  if (rows > MOST_ROWS || rows * columns > MOST_CELLS)
    throw new InputError(
      `a sheet spans ${rows} rows and ${columns} columns, which is too many. Copy the table to a new workbook.`,
    );
}

async function readWorkbook(bytes: Uint8Array): Promise<Grids> {
  const zip = openZip(bytes);
  if (!zip.names.includes('xl/workbook.xml'))
    throw new InputError('this is not an Excel workbook. Save it as XLSX or CSV.');
  // The reader unzips without limits, so it gets a copy that has passed ours.
  const parts = zip.names
    .filter((name) => /^xl\/.*\.(xml|rels)$/.test(name))
    .map((name) => [name, zip.read(name)] as const);
  for (const [name, xml] of parts) if (name.endsWith('.xml')) checkSheetSize(xml);
  const checked = zipSync(Object.fromEntries(parts), { level: 0 });
  const { default: readXlsx } = await import('read-excel-file/universal');
  const sheets = await readXlsx(new Uint8Array(checked).buffer).catch((error: unknown) => {
    throw new InputError('the workbook is damaged. Open it and save it again, as XLSX or CSV.', {
      cause: error,
    });
  });
  const cellOf = (cell: unknown): string | number =>
    typeof cell === 'number'
      ? cell
      : cell instanceof Date
        ? (cell.toJSON()?.slice(0, 10) ?? '')
        : String(cell ?? '');
  const filled = sheets.filter(({ data }) => data.length > 0);
  const grids = filled.flatMap(({ data }): Grid[] => {
    const grid = data.map((row) => row.map(cellOf));
    // A CSV file opened with the wrong separator has all of each line in the first column.
    return grid.every((row) => row.length <= 1) ? [...splitText(grid.join('\n'))] : [grid];
  });
  return { grids, sheets: filled.map(({ sheet }) => sheet), warnings: [] };
}

/** A table file, told by its content: XLSX, or text in any encoding. */
export async function readGrids(bytes: Uint8Array): Promise<Grids> {
  if (isZip(bytes)) return readWorkbook(bytes);
  if (Buffer.from(bytes.subarray(0, 4)).toString('hex') === OLD_OFFICE_SIGNATURE)
    throw new InputError('this is an old .xls workbook, or one with a password. Save it as XLSX or CSV.');
  const { text, guessedEncoding } = decodeText(bytes);
  if (text.trim() === '') throw new InputError('the file is empty.');
  const warnings = guessedEncoding
    ? [
        `The file does not say its encoding, and was read as ${guessedEncoding}. If names look wrong, save it as UTF-8.`,
      ]
    : [];
  return { grids: { [Symbol.iterator]: () => splitText(text) }, sheets: [], warnings };
}
