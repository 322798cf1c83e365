import { zipSync } from 'fflate';
import { InputError } from '@shared/base/errors';
import { LIMITS } from '@shared/model/limits';
import { countUpTo, pastLimit } from '../bytes/size-limits';
import { readText } from '../bytes/text';
import { isZip, openZip } from '../bytes/zip';
import { splitText } from './split-text';
import type { Grid } from './table';

const OLD_OFFICE_SIGNATURE = 'd0cf11e0';

export interface Grids {
  /** A workbook's sheets, or a text split by each likely separator. */
  grids: Iterable<Grid>;
  /** The names of a workbook's sheets that hold anything. */
  sheets: string[];
  warnings: string[];
}

const ADVICE = 'Copy the table to a new workbook.';

const ADDRESSES = /<(?:[\w.-]+:)?(?:row|c)\s[^<]*?(?<![\w.-])r\s*=\s*["']([^"'<]*)/g;

function spanOf(name: string, xml: string): [rows: number, columns: number] {
  let [rows, columns] = [0, 1];
  for (const [, address] of xml.matchAll(ADDRESSES)) {
    // read-excel-file would take "1e12" for a row number, and any character for a column letter.
    const [, letters, digits] = /^([A-Za-z]*)(\d*)$/.exec(address) ?? [];
    if (letters === undefined)
      throw new InputError(`the workbook is damaged: "${name}" has the address "${address.slice(0, 20)}".`);
    let column = 0;
    for (let i = 0; i < letters.length; i++) column = 26 * column + letters.charCodeAt(i) - 64;
    rows = Math.max(rows, Number(digits));
    columns = Math.max(columns, column);
  }
  // A row need not state its number, so the rows are counted too.
  const counted = countUpTo(xml, '<row', 2 * LIMITS.tableRows) - countUpTo(xml, '<rowBreaks', 1);
  return [Math.max(rows, counted), columns];
}

/** read-excel-file allocates every sheet in full, so one stray cell far away would cost gigabytes. */
function checkWorkbookSize(parts: (readonly [name: string, bytes: Uint8Array])[]): void {
  let [tags, fields] = [0, 0];
  for (const [name, bytes] of parts) {
    const xml = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
    tags += countUpTo(xml, '<', LIMITS.workbookTags);
    if (tags > LIMITS.workbookTags)
      throw pastLimit(`with "${name}", the workbook`, LIMITS.workbookTags, 'XML tags', ADVICE);
    const [rows, columns] = spanOf(name, xml);
    fields += rows * columns;
    if (rows > LIMITS.tableRows || fields > LIMITS.sheetFields)
      throw new InputError(
        `in "${name}", a sheet spans ${rows} rows and ${columns} columns. The limits are ${LIMITS.tableRows} rows, and ${LIMITS.sheetFields} fields in all sheets. ${ADVICE}`,
      );
  }
}

/**
 * read-excel-file halves its chunk of XML whenever a chunk took over 7 ms, and recurses for each chunk. On a long
 * sheet or a busy computer the chunks shrink until the stack overflows. A worker runs one task at a time, so no
 * other code sees the stopped clock.
 */
async function withClockStopped<T>(read: () => Promise<T>): Promise<T> {
  const { now } = Date;
  const startMs = now();
  Date.now = () => startMs;
  try {
    return await read();
  } finally {
    Date.now = now;
  }
}

async function readWorkbook(bytes: Uint8Array): Promise<Grids> {
  const zip = openZip(bytes);
  if (!zip.names.includes('xl/workbook.xml'))
    throw new InputError('this is not an Excel workbook. Save it as XLSX or CSV.');
  // read-excel-file unzips without limits, so it gets a copy that has passed the checks here.
  const parts = zip.names
    .filter((name) => /^xl\/(?!calcChain|pivot|drawings|charts|externalLinks).*\.(xml|rels)$/.test(name))
    .map((name) => [name, zip.read(name)] as const);
  checkWorkbookSize(parts);
  const checked = zipSync(Object.fromEntries(parts), { level: 0 });
  const { default: readXlsx } = await import('read-excel-file/universal');
  const sheets = await withClockStopped(() => readXlsx(checked.buffer)).catch((cause: unknown) => {
    throw new InputError('the workbook is damaged. Open it and save it again, as XLSX or CSV.', { cause });
  });
  const cellOf = (cell: unknown): string | number => {
    if (cell instanceof Date) return cell.toJSON()?.slice(0, 10) ?? '';
    return typeof cell === 'number' ? cell : String(cell ?? '');
  };
  const filled = sheets.filter(({ data }) => data.length > 0);
  const grids = filled.flatMap(({ data }): Grid[] => {
    const grid = data.map((row) => row.map(cellOf));
    // A CSV file opened with the wrong separator has all of each line in the first column.
    return grid.every((row) => row.length <= 1) ? [...splitText(grid.join('\n'))] : [grid];
  });
  return { grids, sheets: filled.map(({ sheet }) => sheet), warnings: [] };
}

/** Reads a table file as XLSX, or as text in any encoding. The content decides which. */
export async function readGrids(bytes: Uint8Array): Promise<Grids> {
  if (isZip(bytes)) return readWorkbook(bytes);
  if (Buffer.from(bytes.subarray(0, 4)).toString('hex') === OLD_OFFICE_SIGNATURE)
    throw new InputError('this is an old .xls workbook, or one with a password. Save it as XLSX or CSV.');
  const warnings: string[] = [];
  const text = readText(bytes, (warning) => warnings.push(warning));
  if (text.trim() === '') throw new InputError('the file is empty.');
  return { grids: { [Symbol.iterator]: () => splitText(text) }, sheets: [], warnings };
}
