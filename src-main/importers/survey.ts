import { InputError } from '@shared/errors';
import { SURVEY_FIELDS, type SurveyColumns, type SurveyField } from '@shared/importing/survey';
import { parseNumber } from '@shared/numbers';
import { PLACE_COLUMNS } from './points';
import { unitsOf } from './quantities';
import { readGrids } from './spreadsheet';
import { findTable, readTable, type ColumnSpec, type Grid, type TableRow } from './table';

const SERVING = '(serving|best|primary|strongest|nr|lte|5g)*';

const COLUMNS: Record<SurveyField, ColumnSpec> = {
  ...PLACE_COLUMNS,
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
const MOST_ROWS_ABOVE_HEADER = 60;

interface Header {
  grid: Grid;
  row: number;
  titles: string[];
  found: SurveyColumns;
}

/** The row in which most fields are recognised, and of those the one with the most words. Rows as wide must follow it. */
function findHeader(grids: Iterable<Grid>): Header {
  const candidates = [...grids].flatMap((grid) =>
    grid.slice(0, MOST_ROWS_ABOVE_HEADER).flatMap((cells, row) => {
      const titles = cells.map((cell) => String(cell).trim());
      const words = titles.filter((title) => title !== '' && parseNumber(title) === null).length;
      const below = grid.slice(row + 1, row + MOST_ROWS_ABOVE_HEADER);
      if (
        words < 3 ||
        below.filter(({ length }) => length >= words).length <
          below.filter(({ length }) => length > 1).length / 2
      )
        return [];
      const found: SurveyColumns = findTable([[titles]], OPTIONAL_COLUMNS)?.headers ?? {};
      return { grid, row, titles, found, score: 1000 * Object.keys(found).length + words };
    }),
  );
  if (candidates.length === 0)
    throw new InputError('no header row was found. The columns need names, such as x, y, cell and rsrp.');
  // Splitting at spaces comes last, and would otherwise win on the words of a header such as "Serving PCI".
  const fields = ({ found }: Header): number => Object.keys(found).length;
  return candidates.reduce((a, b) =>
    (a.grid === b.grid ? b.score > a.score : fields(b) > fields(a)) ? b : a,
  );
}

export interface SurveyTable {
  headers: string[];
  columns: SurveyColumns;
  /** Null until x, y and rsrp each have a column. */
  rows: TableRow<SurveyField>[] | null;
  warnings: string[];
}

/** A walk test from CSV or XLSX. `chosen` overrides what the headers suggest. */
export async function readSurvey(bytes: Uint8Array, chosen: SurveyColumns): Promise<SurveyTable> {
  const { grids, warnings } = await readGrids(bytes);
  const { grid, row, titles, found } = findHeader(grids);
  const headers = titles.filter((title) => title !== '');
  const stranger = Object.values(chosen).find((header) => header && !headers.includes(header));
  if (stranger)
    throw new InputError(
      `there is no column "${stranger}". The columns are ${headers.map((header) => `"${header}"`).join(', ')}.`,
    );
  // "Level" may be a floor or a signal; the field that is needed gets it.
  const taken = [...Object.values(chosen), found.rsrp];
  const suggested = Object.entries(found).filter(([field, header]) =>
    field === 'rsrp' ? !Object.values(chosen).includes(header) : !taken.includes(header),
  );
  const columns: SurveyColumns = { ...Object.fromEntries(suggested), ...chosen };
  if (!columns.x || !columns.y || !columns.rsrp) return { headers, columns, rows: null, warnings };
  // Each mapped column gets a name that the table reader knows, with its unit, and the others get none that it could mistake.
  const renamed = titles.map((title, index) => {
    const field = SURVEY_FIELDS.find((each) => columns[each] === title && titles.indexOf(title) === index);
    return !field
      ? `other ${index}`
      : found[field] === title && field !== 'rsrp'
        ? title
        : `${field} ${title.match(/[([].*[)\]]/)?.[0] ?? ''}`;
  });
  const isHeader = (cells: Grid[0]): boolean =>
    titles.every((title, i) => String(cells[i] ?? '').trim() === title);
  const table = readTable(
    [grid.map((cells, at) => (at === row ? renamed : at < row || isHeader(cells) ? [] : cells))],
    COLUMNS,
  );
  return { headers, columns, rows: table.rows, warnings: [...warnings, ...table.warnings] };
}
