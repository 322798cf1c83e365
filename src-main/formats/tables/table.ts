import { InputError } from '@shared/base/errors';
import { AMBIGUOUS, decimalMark, quantity, type Units } from './quantities';

// Reads tables as people save them: with a title or empty rows above the header, and columns in any order and spelling.

/** [row][column]. Only a workbook has true numbers. */
export type Grid = (string | number)[][];

export interface ColumnSpec {
  /** Tested against the header in lower case, without its unit and with all but letters and digits removed. */
  header: RegExp;
  /** Vaguer headers, which count only where no column matches `header`. */
  fallback?: RegExp;
  required?: boolean;
  /** Set for a column of numbers. The header, or any single field, may name the unit. */
  units?: Units;
}

export interface TableRow<Name extends string> {
  /** The row's number, from 1, as a spreadsheet shows it. */
  line: number;
  fields: Partial<Record<Name, string>>;
  /** The numeric columns, in Cellwright's units. A value is absent if its field is empty or not a number. */
  numbers: Partial<Record<Name, number>>;
}

export interface ReadTable<Name extends string> {
  /** The header of each column that was found, as the file spells it. */
  headers: Partial<Record<Name, string>>;
  /** The other headers. */
  ignored: string[];
  rows: TableRow<Name>[];
  warnings: string[];
}

type Specs<Name extends string> = Record<Name, ColumnSpec>;

interface Column<Name> {
  name: Name;
  index: number;
  units?: Units;
  /** What the header says besides the name: a unit, a remark in brackets, or nothing. */
  remark: string;
}

export const MAX_ROWS_ABOVE_HEADER = 60;
/** Columns further right are not looked at. */
export const MAX_COLUMNS = 2000;
const MAX_FIELD_LENGTH = 200;
const BRACKETS = /[([{](.*?)[)\]}]/g;
/** Units that a column may be unable to use. Other words in brackets are remarks, as in "Height (AGL)". */
const ANY_UNIT = /^(px|pixels?|pt|%|deg|degrees|°|rad|dbm|dbw|m?w|[kcm]?m|ft|mi|miles)$/;

/** The header in lower case, without accents, and with only its letters and digits. */
function simplify(header: string): string {
  const decomposed = header.normalize('NFKD').toLowerCase();
  return decomposed.replace(/[^\p{L}\p{N}]/gu, '').normalize();
}

/** The remark or unit in a header that names this column, or null if the header names another column. */
function remarkOf(cell: string, pattern: RegExp | undefined, units: Units | undefined): string | null {
  if (!pattern || cell === '' || cell.length > MAX_FIELD_LENGTH) return null;
  const header = cell.normalize('NFKC');
  if (pattern.test(simplify(header.replace(BRACKETS, ''))))
    return [...header.matchAll(BRACKETS)].map((match) => match[1]).join(' ');
  const whole = simplify(header);
  if (pattern.test(whole)) return '';
  const names = (unit: string): string[] =>
    [unit, `in${unit}`, `en${unit}`]
      .filter((tail) => whole.endsWith(tail))
      .map((tail) => whole.slice(0, -tail.length));
  return [...(units?.keys() ?? [])].find((unit) => names(unit).some((name) => pattern.test(name))) ?? null;
}

/** The columns that a row of headers names, or null if a required column is missing. */
function columnsOf<Name extends string>(
  cells: string[],
  line: number,
  specs: Specs<Name>,
): Column<Name>[] | null {
  const matches = (Object.entries(specs) as [Name, ColumnSpec][]).map(
    ([name, { header, fallback, required, units }]) => {
      const [exact, vague] = [header, fallback].map((pattern) =>
        cells.flatMap((cell, index) => {
          const remark = remarkOf(cell, pattern, units);
          return remark === null ? [] : { name, index, units, remark };
        }),
      );
      return { required, columns: exact.length > 0 ? exact : vague };
    },
  );
  if (matches.some(({ required, columns }) => required && columns.length === 0)) return null;
  const twice = matches.find(({ required, columns }) => required && columns.length > 1);
  if (twice) {
    const names = twice.columns.map(({ index }) => `"${cells[index]}"`).join(' and ');
    throw new InputError(`line ${line}: the columns ${names} mean the same. Remove or rename one.`);
  }
  return matches.flatMap(({ columns }) => columns.slice(0, 1));
}

function unitOf({ remark, units }: Column<string>, header: string, line: number, warnings: string[]): string {
  const words: string[] = remark.toLowerCase().match(/[^\s,;/.]+/g) ?? [];
  const unit = words.findLast((word) => units?.has(word));
  if (unit || !units || words.length === 0) return unit ?? '';
  const known = [...units.keys()].slice(0, 4);
  if (words.some((word) => ANY_UNIT.test(word)))
    throw new InputError(
      `line ${line}: the unit of "${header}" cannot be used. Give it in ${known.join(', ')}.`,
    );
  warnings.push(`"${header}" names no known unit, and was read in ${known[0]}.`);
  return '';
}

/** Instruments and engineers put the units in a row of their own under the names. */
function isUnitsRow(texts: string[], numeric: Column<string>[]): boolean {
  const words = numeric.map(({ index }) => (texts[index] ?? '').replace(/[()[\]]/g, '').toLowerCase());
  if (words.some((word) => /\d/.test(word))) return false;
  return words.some((word, i) => word === '-' || numeric[i].units?.has(word));
}

function isComment([first, ...rest]: string[]): boolean {
  return first.startsWith('# ') || (rest.length === 0 && /^(#|```)/.test(first));
}

function readRows<Name extends string>(
  grid: Grid,
  headerRow: number,
  columns: Column<Name>[],
): ReadTable<Name> {
  const textsOf = (row: number): string[] => grid[row].map((cell) => String(cell).trim());
  const titles = headerRow < 0 ? columns.map(({ name }) => name) : textsOf(headerRow);
  const warnings: string[] = [];
  const body = grid.flatMap((cells, row) => {
    const texts = row > headerRow ? textsOf(row) : [];
    // Printed lists repeat their header on every page.
    const isHeader = columns.every(({ index }) => texts[index] === titles[index]);
    if (isHeader || texts.every((text) => text === '') || isComment(texts)) return [];
    if (texts.slice(titles.length).some((text) => text !== '')) {
      throw new InputError(
        `line ${row + 1} has ${cells.length} fields, but the header has ${titles.length}. With decimal commas, separate the fields by semicolons.`,
      );
    }
    const fields = Object.fromEntries(columns.map(({ name, index }) => [name, texts[index] ?? '']));
    return { cells, texts, row: { line: row + 1, fields, numbers: {} } as TableRow<Name> };
  });
  const numeric = columns.filter(({ units }) => units);
  const unitsRow = body[0] && isUnitsRow(body[0].texts, numeric) ? body.shift() : undefined;
  const mark = decimalMark(
    body.flatMap(({ cells, texts }) =>
      numeric.flatMap(({ index }) => (typeof cells[index] === 'string' ? texts[index] : [])),
    ),
  );
  let commaWarning: string | undefined;
  for (const column of numeric) {
    const { name, index, units = new Map() } = column;
    const below = (unitsRow?.texts[index] ?? '').replace(/[-–()[\]]/g, '');
    const remark = `${column.remark} ${below}`;
    const unit = unitOf({ ...column, remark }, titles[index], headerRow + 1, warnings);
    for (const { cells, texts, row } of body) {
      let text = texts[index] ?? '';
      const fieldMark = typeof cells[index] === 'string' ? AMBIGUOUS.exec(text)?.[2] : undefined;
      if (fieldMark && mark && fieldMark !== mark) text = text.replace(fieldMark, '');
      else if (fieldMark === ',' && !mark)
        commaWarning ??= `On line ${row.line}, the comma in "${text}" was read as a decimal mark, and not as a thousands separator.`;
      row.numbers[name] = text.length > MAX_FIELD_LENGTH ? undefined : quantity(text, units, unit);
    }
  }
  const headers = Object.fromEntries(columns.map(({ name, index }) => [name, titles[index]]));
  return {
    headers: headers as ReadTable<Name>['headers'],
    ignored: titles.filter((title, i) => title !== '' && !columns.some(({ index }) => index === i)),
    rows: body.map(({ row }) => row),
    warnings: commaWarning ? [...warnings, commaWarning] : warnings,
  };
}

/** Reads the first of `grids` that has the required columns, or returns null. */
export function findTable<Name extends string>(
  grids: Iterable<Grid>,
  specs: Specs<Name>,
): ReadTable<Name> | null {
  for (const grid of grids) {
    for (let row = 0, tried = 0; row < grid.length && tried < MAX_ROWS_ABOVE_HEADER; row++) {
      if (grid[row].every((cell) => cell === '')) continue;
      tried++;
      const columns = columnsOf(grid[row].slice(0, MAX_COLUMNS).map(String), row + 1, specs);
      if (columns) return readRows(grid, row, columns);
    }
  }
  return null;
}

/** Like `findTable`, but throws if no grid has the required columns. */
export function readTable<Name extends string>(grids: Iterable<Grid>, specs: Specs<Name>): ReadTable<Name> {
  const table = findTable(grids, specs);
  if (table) return table;
  throw noHeaderError(specs);
}

export function noHeaderError(specs: Record<string, ColumnSpec>): InputError {
  const required = Object.keys(specs).filter((name) => specs[name].required);
  return new InputError(`no header row with the columns ${required.join(' and ')} was found.`);
}

/** Reads a grid that has no header, taking its columns to be in the order of `specs`. */
export function readBareTable<Name extends string>(grid: Grid, specs: Specs<Name>): ReadTable<Name> {
  const names = Object.keys(specs) as Name[];
  const columns = names.map((name, index) => ({ name, index, units: specs[name].units, remark: '' }));
  return readRows(grid, -1, columns);
}
