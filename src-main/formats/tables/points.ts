import { InputError, naming } from '@shared/base/errors';
import { parseNumber } from '@shared/base/numbers';
import { floorNamed } from '@shared/features/importing/cell-list';
import type { Point } from '@shared/geometry/point';
import { LIMITS } from '@shared/model/limits';
import type { Floor } from '@shared/model/schema';
import type { FileBytes, Warned } from '@shared/protocol/api';
import { decodeText } from '../bytes/text';
import { isZip } from '../bytes/zip';
import { LENGTH_UNITS } from './quantities';
import { splitText } from './split-text';
import {
  findTable,
  noHeaderError,
  readBareTable,
  type ColumnSpec,
  type TableRow,
  type ReadTable,
} from './table';

const POSITION_WORDS =
  '(pos(ition|icion|izione|icao)?|[ck]oord(inat[ea]?s?|onnees?|enadas?)?|loc(ation)?|local|axis|value|wert|point|cell|ap|координата|坐标|座標)?';

function axis(names: string, fallback: RegExp): ColumnSpec {
  const header = new RegExp(`^${POSITION_WORDS}(${names})${POSITION_WORDS}$`);
  return { header, fallback, required: true, units: LENGTH_UNITS };
}

/** The columns of any table of positions on a plan. */
export const POSITION_COLUMNS = {
  x: axis('x|х', /^(east(ing)?|rechtswert)$/),
  y: axis('y|у', /^(north(ing)?|hochwert)$/),
  floor: {
    header:
      /^(floor(plan)?|level|storey|story|etage|geschoss|stock(werk)?|ebene|niveau|planta|piso|nivel|piano|andar|verdieping|vaning|pietro|kerros|этаж|楼层|階|층)(id|name|no|nr|number)?$/,
  },
} satisfies Record<string, ColumnSpec>;

/** Finds a floor by its id, its name in any letter case, or its index from 0. Blank means the first floor. */
export function findFloor(floors: readonly Pick<Floor, 'id' | 'name'>[], text: string): number | null {
  const index = floorNamed(floors, text) ?? (text === '' ? 0 : parseNumber(text));
  return index !== null && index in floors ? index : null;
}

function coordinate(row: TableRow<keyof typeof POSITION_COLUMNS>, axis: 'x' | 'y'): number {
  const [text = '', value] = [row.fields[axis], row.numbers[axis]];
  if (value === undefined) {
    const fault = text === '' ? 'is empty' : `is "${text.slice(0, 40)}", which is not a number`;
    throw new InputError(`line ${row.line}: ${axis} ${fault}.`);
  }
  if (Math.abs(value) > LIMITS.coordinateM)
    throw new InputError(`line ${row.line}: ${axis} is ${value} m, which is out of range.`);
  return value;
}

function hasNoHeader(grid: string[][]): boolean {
  const isBlank = (cell: string): boolean => cell.trim() === '';
  const [x = '', y = '', , ...rest] =
    grid.find((cells) => !cells.every(isBlank) && !cells[0].startsWith('#')) ?? [];
  return parseNumber(x) !== null && parseNumber(y) !== null && rest.every(isBlank);
}

function tableOf(text: string): ReadTable<keyof typeof POSITION_COLUMNS> {
  for (const grid of splitText(text)) {
    const table = hasNoHeader(grid)
      ? readBareTable(grid, POSITION_COLUMNS)
      : findTable([grid], POSITION_COLUMNS);
    if (table) return table;
  }
  throw noHeaderError(POSITION_COLUMNS);
}

/** Reads a CSV of x, y and optionally floor. Without a header, the columns are taken in that order. */
export function readPoints(
  { name, bytes }: FileBytes,
  floors: readonly Floor[],
): { points: { at: Point; floor: number }[] } & Warned {
  return naming(name, () => {
    if (isZip(bytes)) throw new InputError('this is a workbook or a zip. Save the points as CSV.');
    const { text } = decodeText(bytes);
    if (text.trim() === '') throw new InputError('the file is empty.');
    const { rows, warnings } = tableOf(text);
    const cells = floors.reduce((sum, floor) => sum + floor.cells.length, 0);
    if (rows.length * cells > LIMITS.predictedLinks)
      throw new InputError(
        `${rows.length} points and ${cells} cells make ${rows.length * cells} links, and the limit is ${LIMITS.predictedLinks}. Split the list.`,
      );
    const points = rows.map((row) => {
      const floor = findFloor(floors, row.fields.floor ?? '');
      if (floor === null)
        throw new InputError(
          `line ${row.line}: there is no floor "${row.fields.floor}". Choose one of ${floors.map(({ id }) => `"${id}"`).join(', ')}.`,
        );
      return { at: [coordinate(row, 'x'), coordinate(row, 'y')] satisfies Point, floor };
    });
    return { points, warnings };
  });
}
