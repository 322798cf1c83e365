import { InputError } from '@shared/base/errors';
import { parseNumber } from '@shared/base/numbers';
import { SURVEY_FIELDS, type SurveyColumns, type SurveyField } from '@shared/features/calibration/survey';
import { LIMITS } from '@shared/model/limits';
import { POSITION_COLUMNS } from './points';
import { unitsOf } from './quantities';
import { readGrids } from './spreadsheet';
import { findTable, MAX_COLUMNS, MAX_ROWS_ABOVE_HEADER, readTable, type TableRow } from './table';
import type { ColumnSpec, Grid } from './table';

const SERVING = '(serving|best|primary|strongest|nr|lte|5g)*';

const COLUMNS: Record<SurveyField, ColumnSpec> = {
  ...POSITION_COLUMNS,
  cell: {
    header: new RegExp(`^${SERVING}(cell|zelle|cellule|celda|cella)(id|name)?$|^server$`),
    fallback: /^(ap|site|sector|name|tx|transmitter)(id|name)?$/,
  },
  pci: { header: new RegExp(`^${SERVING}(cell)?(pci|phys(ical)?cell(id|identity))$`) },
  rsrp: {
    header: new RegExp(`^${SERVING}(cell|measured|mean|avg|ss|ssb)*rsrp$`),
    fallback: /^(rx)?(level|signal(level|strength)?|pegel|dbm)$|rsrp/,
    required: true,
    units: unitsOf(['dbm', (value) => value]),
  },
};

const OPTIONAL_COLUMNS = Object.fromEntries(
  Object.entries(COLUMNS).map(([field, spec]) => [field, { ...spec, required: false }]),
);

interface Header {
  grid: Grid;
  row: number;
  titles: string[];
  found: SurveyColumns;
  words: number;
}

function fieldCount({ found }: Header): number {
  return Object.keys(found).length;
}

/** Picks the row with the most recognised fields, and then the most words. Rows as wide must follow it. */
function headerOf(grid: Grid): Header | undefined {
  const candidates = grid.slice(0, MAX_ROWS_ABOVE_HEADER).flatMap((cells, row) => {
    const titles = cells.slice(0, MAX_COLUMNS).map((cell) => String(cell).trim());
    const words = titles.filter((title) => title !== '' && parseNumber(title) === null).length;
    const below = grid.slice(row + 1, row + MAX_ROWS_ABOVE_HEADER);
    const [asWide, filled] = [words, 2].map((min) => below.filter(({ length }) => length >= min).length);
    if (words < 3 || asWide < filled / 2) return [];
    return { grid, row, titles, words, found: findTable([[titles]], OPTIONAL_COLUMNS)?.headers ?? {} };
  });
  return candidates.sort((a, b) => fieldCount(b) - fieldCount(a) || b.words - a.words).at(0);
}

function findHeader(grids: Iterable<Grid>): Header {
  let best: Header | undefined;
  for (const grid of grids) {
    const header = headerOf(grid);
    // Splitting at spaces comes last, and would otherwise win on the words of a header such as "Serving PCI".
    if (header && (!best || fieldCount(header) > fieldCount(best))) best = header;
  }
  if (best) return best;
  throw new InputError('no header row was found. The columns need names, such as x, y, cell and rsrp.');
}

/**
 * Reads a walk test from CSV or XLSX. `chosen` overrides the columns that the headers suggest.
 * The result's `rows` are null until x, y and rsrp each have a column.
 */
interface SurveyTable {
  headers: string[];
  columns: SurveyColumns;
  /** Null until x, y and rsrp each have a column. */
  rows: TableRow<SurveyField>[] | null;
  warnings: string[];
}

export async function readSurvey(bytes: Uint8Array, chosen: SurveyColumns): Promise<SurveyTable> {
  const { grids, warnings } = await readGrids(bytes);
  const { grid, row, titles, found } = findHeader(grids);
  const headers = titles.filter((title) => title !== '');
  const unknownHeader = Object.values(chosen).find((header) => header && !headers.includes(header));
  if (unknownHeader)
    throw new InputError(
      `there is no column "${unknownHeader}". The columns are ${headers.map((header) => `"${header}"`).join(', ')}.`,
    );
  // "Level" may mean a floor or a signal level. RSRP is required, so RSRP gets that column.
  const taken = [...Object.values(chosen), found.rsrp];
  const suggested = Object.entries(found).filter(([field, header]) =>
    field === 'rsrp' ? !Object.values(chosen).includes(header) : !taken.includes(header),
  );
  const columns: SurveyColumns = { ...Object.fromEntries(suggested), ...chosen };
  if (!columns.x || !columns.y || !columns.rsrp) return { headers, columns, rows: null, warnings };
  // Each mapped column gets a header that the table reader knows, with its unit. The others get one that it ignores.
  const renamed = titles.map((title, index) => {
    const field = SURVEY_FIELDS.find((each) => columns[each] === title && titles.indexOf(title) === index);
    if (!field) return `other ${index}`;
    if (found[field] === title && field !== 'rsrp') return title;
    return `${field} ${title.match(/[([].*[)\]]/)?.[0] ?? ''}`;
  });
  const isHeader = (cells: Grid[0]): boolean =>
    titles.every((title, i) => String(cells[i] ?? '').trim() === title);
  // The rows are counted before they are read, because reading takes many times their memory.
  const body = grid.map((cells, at) => (at <= row || isHeader(cells) ? [] : cells));
  const rowCount = body.filter((cells) => cells.some((cell) => cell !== '')).length;
  if (rowCount > LIMITS.readings)
    throw new InputError(`it has ${rowCount} rows, and the limit is ${LIMITS.readings}.`);
  const table = readTable([body.with(row, renamed)], COLUMNS);
  return { headers, columns, rows: table.rows, warnings: [...warnings, ...table.warnings] };
}
