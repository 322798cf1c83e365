import Papa from 'papaparse';
import { InputError } from '@shared/errors';
import { parseNumber } from '@shared/numbers';

/** Tables as people save them: any separator, a title or empty rows above the header, and columns in any order and spelling. */

export interface ColumnSpec {
  /** Tested against the header in lower case, with all but letters and digits removed. */
  header: RegExp;
  required?: boolean;
}

export interface TableRow<Name extends string> {
  /** From 1, as a spreadsheet counts. */
  line: number;
  fields: Partial<Record<Name, string>>;
}

export interface ReadTable<Name extends string> {
  /** Each column that was found, as the file spells it. */
  headers: Partial<Record<Name, string>>;
  rows: TableRow<Name>[];
}

const SEPARATORS = ['\t', ';', ',', '|'];
const MOST_ROWS_ABOVE_HEADER = 50;

function simplify(header: string): string {
  return header
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

function findHeader<Name extends string>(
  grid: string[][],
  specs: Record<Name, ColumnSpec>,
): { row: number; columns: [Name, number][] } | null {
  const entries = Object.entries(specs) as [Name, ColumnSpec][];
  for (const [row, cells] of grid.slice(0, MOST_ROWS_ABOVE_HEADER).entries()) {
    const matches = entries.map(([, { header }]) =>
      cells.flatMap((cell, column) => (header.test(simplify(cell)) ? column : [])),
    );
    if (entries.some(([, { required }], i) => required && matches[i].length === 0)) continue;
    const twice = matches.find((columns, i) => columns.length > 1 && entries[i][1].required);
    if (twice)
      throw new InputError(
        `line ${row + 1}: the columns ${twice.map((column) => `"${cells[column]}"`).join(' and ')} mean the same. Remove or rename one.`,
      );
    return {
      row,
      columns: entries.flatMap(([name], i): [Name, number][] =>
        matches[i].length > 0 ? [[name, matches[i][0]]] : [],
      ),
    };
  }
  return null;
}

/** Reads the first of `grids` that has the required columns. */
export function readTable<Name extends string>(
  grids: Iterable<string[][]>,
  specs: Record<Name, ColumnSpec>,
): ReadTable<Name> {
  for (const grid of grids) {
    const header = findHeader(grid, specs);
    if (!header) continue;
    const pick = (cells: string[]) =>
      Object.fromEntries(
        header.columns.map(([name, column]) => [name, (cells[column] ?? '').trim()]),
      ) as Partial<Record<Name, string>>;
    const width = grid[header.row].length;
    const rows = grid.flatMap((cells, row) => {
      if (row <= header.row || cells.every((cell) => cell.trim() === '') || cells[0].startsWith('# '))
        return [];
      if (cells.slice(width).some((cell) => cell.trim() !== '')) {
        throw new InputError(
          `line ${row + 1} has ${cells.length} fields, but the header has ${width}. With decimal commas, separate the fields by semicolons.`,
        );
      }
      return { line: row + 1, fields: pick(cells) };
    });
    return { headers: pick(grid[header.row]), rows };
  }
  const required = (Object.keys(specs) as Name[]).filter((name) => specs[name].required);
  throw new InputError(`no header row with the columns ${required.join(' and ')} was found.`);
}

/** The text split by each likely separator in turn. */
export function* splitText(text: string): Generator<string[][]> {
  const lines = text.replace(/\r\n?/g, '\n');
  for (const delimiter of SEPARATORS) {
    if (lines.includes(delimiter)) yield Papa.parse<string[]>(lines, { delimiter, newline: '\n' }).data;
  }
}

export function numberField<Name extends string>({ line, fields }: TableRow<Name>, name: Name): number {
  const text = fields[name] ?? '';
  const value = parseNumber(text);
  if (value === null)
    throw new InputError(
      `line ${line}: ${name} ${text === '' ? 'is empty' : `is "${text}", which is not a number`}.`,
    );
  return value;
}
