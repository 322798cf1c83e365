import { InputError } from '../../base/errors';
import { apply, IDENTITY } from '../../geometry/affine';
import { hasMask } from '../../link/subbands';
import { ownCells } from '../../model/queries';
import type { Floor } from '../../model/schema';
import { cellFacing } from './cell-facing';

const LAYER = 'CELLWRIGHT_CELLS';
const RADIUS_M = 0.3;

type Group = [code: number, value: string | number];

/** R12 has no Unicode, and reads backslashes, carets and percent signs as commands, so these are written as \U+ codes. */
function escapeText(text: string): string {
  const code = (unit: string) => `\\U+${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  return text.replace(/\p{Cc}/gu, ' ').replace(/[^ -~]|[\\^%]/g, code);
}

function section(name: string, ...groups: Group[]): Group[] {
  return [[0, 'SECTION'], [2, name], ...groups, [0, 'ENDSEC']];
}

/** Writes a floor's cells as one layer of a DXF R12 file, in the coordinates of the drawing that the floor came from. */
export function cellsDxf(floor: Floor): { content: string; warnings: string[] } {
  const cells = ownCells(floor);
  if (cells.length === 0) throw new InputError(`The floor "${floor.name}" has no cells to export.`);
  const toDrawing = floor.source?.toDrawing ?? IDENTITY;
  const radius = (RADIUS_M * Math.hypot(toDrawing[0], toDrawing[1])).toFixed(9);
  const entities = cells.flatMap((cell) => {
    const point = (code: number, eastM = 0, northM = 0): Group[] =>
      apply(toDrawing, [cell.at[0] + eastM, cell.at[1] + northM]).map((value, axis) => [
        code + 10 * axis,
        value.toFixed(9),
      ]);
    const entity = (kind: string, ...groups: Group[]): Group[] => [[0, kind], [8, LAYER], ...groups];
    const label = hasMask(cell) ? `${cell.name} (mask)` : cell.name;
    const facing = cellFacing(cell);
    return [
      ...entity('CIRCLE', ...point(10), [40, radius]),
      ...entity('TEXT', ...point(10, 1.5 * RADIUS_M), [40, radius], [1, escapeText(label)]),
      ...(facing
        ? entity('LINE', ...point(10), ...point(11, 3 * RADIUS_M * facing[0], 3 * RADIUS_M * facing[1]))
        : []),
    ];
  });
  const header = section('HEADER', [9, '$ACADVER'], [1, 'AC1009']);
  const groups: Group[] = [...header, ...section('ENTITIES', ...entities), [0, 'EOF']];
  const content = groups.map(([code, value]) => `${code}\r\n${value}\r\n`).join('');
  const warning = `The floor "${floor.name}" was not imported from a drawing, so the DXF uses the plan’s own coordinates, in metres.`;
  const warnings = floor.source ? [] : [warning];
  if (cells.some(hasMask))
    warnings.push(
      'The DXF marks the cells that have a mask. The masks themselves are in the report’s cell schedule.',
    );
  return { content, warnings };
}
