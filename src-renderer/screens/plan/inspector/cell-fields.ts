import type { z } from 'zod';
import { coordinateSchema } from '@shared/model/fields';
import { cellSchema, type Cell } from '@shared/model/schema';

/** A number of a cell that the inspector and the cell table both edit. */
export interface CellField {
  label: string;
  /** Absent for a length, which is shown in the planner's unit. */
  unit?: string;
  help?: string;
  schema: z.ZodType;
  /** A position, which several cells cannot sensibly share. */
  single?: boolean;
  of(cell: Cell): number;
  patch(value: number, cell: Cell): Partial<Cell>;
}

function plain(
  key: 'heightM' | 'powerDbm' | 'azimuthDeg' | 'tiltDeg',
  label: string,
  unit?: string,
  help?: string,
): CellField {
  return {
    label,
    unit,
    help,
    schema: cellSchema.shape[key],
    of: (cell) => cell[key],
    patch: (value) => ({ [key]: value }),
  };
}

export const CELL_FIELDS: CellField[] = [
  {
    label: 'x',
    schema: coordinateSchema,
    single: true,
    of: ({ at }) => at[0],
    patch: (x, { at }) => ({ at: [x, at[1]] }),
  },
  {
    label: 'y',
    schema: coordinateSchema,
    single: true,
    of: ({ at }) => at[1],
    patch: (y, { at }) => ({ at: [at[0], y] }),
  },
  plain('heightM', 'Height'),
  plain('powerDbm', 'Power', 'dBm', 'The total over all carriers and antennas.'),
  plain('azimuthDeg', 'Direction', '°', 'Clockwise from the top of the plan.'),
  plain('tiltDeg', 'Tilt', '°', 'Positive is downward.'),
];
