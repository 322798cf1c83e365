import type { z } from 'zod';
import { coordinateSchema } from '@shared/model/fields';
import { cellSchema, type Cell } from '@shared/model/schema';

/** A numeric setting of a cell, which the inspector and the cell table both edit. */
interface CellField {
  label: string;
  /** Lengths have no fixed unit; they are shown in the planner's preferred one. */
  unit?: string;
  help?: string;
  schema: z.ZodType;
  /** True for a coordinate, which is edited for only one cell at a time. */
  single?: boolean;
  read(cell: Cell): number;
  patch(value: number, cell: Cell): Partial<Cell>;
}

function simpleField(
  key: 'heightM' | 'powerDbm' | 'azimuthDeg' | 'tiltDeg',
  label: string,
  unit?: string,
  help?: string,
): CellField {
  const schema = cellSchema.shape[key];
  return { label, unit, help, schema, read: (cell) => cell[key], patch: (value) => ({ [key]: value }) };
}

function coordinateField(label: string, axis: 0 | 1): CellField {
  const patch: CellField['patch'] = (value, { at }) => ({ at: at.with(axis, value) as Cell['at'] });
  return { label, schema: coordinateSchema, single: true, read: ({ at }) => at[axis], patch };
}

export const CELL_FIELDS: CellField[] = [
  coordinateField('x', 0),
  coordinateField('y', 1),
  simpleField('heightM', 'Height'),
  simpleField('powerDbm', 'Power', 'dBm', 'The total transmit power over all carriers and antennas.'),
  simpleField('azimuthDeg', 'Azimuth', '°', 'Where the antenna points, clockwise from the top of the plan.'),
  simpleField(
    'tiltDeg',
    'Tilt',
    '°',
    'How far the antenna points below the horizontal. Positive is downward.',
  ),
];
