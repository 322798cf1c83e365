import type { FileBytes } from '@shared/api';
import { InputError, naming } from '@shared/errors';
import type { Point } from '@shared/geometry/point';
import { parseNumber } from '@shared/numbers';
import { LIMITS } from '@shared/scenario/limits';
import type { Floor } from '@shared/scenario/schema';
import { numberField, readTable, splitText, type TableRow } from './table';
import { decodeText } from './text';

const COLUMNS = {
  x: {
    header: /^(pos(ition)?|coord(inate)?)?x(pos(ition)?|coord(inate)?)?(m|met(re|er)s?)?$/,
    required: true,
  },
  y: {
    header: /^(pos(ition)?|coord(inate)?)?y(pos(ition)?|coord(inate)?)?(m|met(re|er)s?)?$/,
    required: true,
  },
  floor: { header: /^(floor|level|storey|story)(id|name)?$/ },
};

/** By id, then by name, whatever the case, and then by its place in the list, from 0. Blank is the first floor. */
export function findFloor(floors: readonly Pick<Floor, 'id' | 'name'>[], text: string): number | null {
  const tests = [
    ({ id }: (typeof floors)[0]) => id === text,
    ({ name }: (typeof floors)[0]) => name === text,
    ({ id, name }: (typeof floors)[0]) =>
      [id, name].some((each) => each.toLowerCase() === text.toLowerCase()),
  ];
  const index =
    tests.map((test) => floors.findIndex(test)).find((found) => found >= 0) ??
    (text === '' ? 0 : parseNumber(text));
  return index !== null && index in floors ? index : null;
}

function coordinate(row: TableRow<keyof typeof COLUMNS>, axis: 'x' | 'y'): number {
  const value = numberField(row, axis);
  if (Math.abs(value) > LIMITS.coordinateM)
    throw new InputError(`line ${row.line}: ${axis} is ${value} m, which is off any plan.`);
  return value;
}

/** A CSV of x, y and optionally floor. Without a header, the columns are taken in that order. */
export function readPoints(
  { name, bytes }: FileBytes,
  floors: readonly Floor[],
): { at: Point; floor: number }[] {
  return naming(name, () => {
    const grids = [...splitText(decodeText(bytes).text)];
    const bare = grids.find(
      ([first]) =>
        first.length <= 3 &&
        first.length >= 2 &&
        first.slice(0, 2).every((cell) => parseNumber(cell) !== null),
    );
    const { rows } = readTable(bare ? [[['x', 'y', 'floor'], ...bare]] : grids, COLUMNS);
    return rows.map(({ fields, line }) => {
      const row = { fields, line: bare ? line - 1 : line };
      const floor = findFloor(floors, fields.floor ?? '');
      if (floor === null)
        throw new InputError(
          `line ${row.line}: the floor "${fields.floor}" is none of ${floors.map(({ id }) => `"${id}"`).join(', ')}.`,
        );
      return { at: [coordinate(row, 'x'), coordinate(row, 'y')], floor };
    });
  });
}
