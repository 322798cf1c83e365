import { formatFixed, formatPercent, formatRate, NO_VALUE, withSign } from '../base/format';
import type { Point } from '../geometry/point';

/** Tables and charts as plain data. The screens and every report format draw the same ones. */

interface Named {
  /** What a spreadsheet has in place of the text or label. */
  exportAs?: string;
}

/** A bar in a table cell. Its lengths are shares of the cell's width. */
export interface Bar {
  colour: string;
  length: number;
  whisker?: [from: number, to: number];
}

export interface TableCell extends Named {
  text: string;
  /** The unrounded number, in the unit that the text shows, for spreadsheets. */
  value?: number;
  /** The value's 95% interval, unrounded, for spreadsheets. */
  interval?: [low: number, high: number];
  bar?: Bar;
  /** A smaller second line. */
  note?: string;
  tone?: 'good' | 'bad' | 'muted';
  /** The note is muted unless it has a tone of its own. */
  noteTone?: TableCell['tone'];
  /** The colour of a dot before the text. */
  colour?: string;
  /** The cell heads the rows below it. */
  heading?: boolean;
}

export interface Column extends Named {
  label: string;
  unit?: string;
  numeric?: boolean;
  help?: string;
}

interface Heading {
  /** The id also names the file that the figure is exported to. */
  id: string;
  title: string;
  caption?: string;
}

export interface Table extends Heading {
  kind: 'table';
  columns: Column[];
  rows: TableCell[][];
}

export interface Series extends Named {
  label: string;
  colour: string;
  points: Point[];
  style?: 'line' | 'dashed' | 'marked' | 'dots' | 'triangles';
  /** Whether the series is left out of the legend. */
  unlisted?: boolean;
}

export interface Axis {
  label: string;
  min?: number;
  max?: number;
}

export interface Chart extends Heading {
  kind: 'chart';
  x: Axis;
  y: Axis;
  series: Series[];
  /** Both axes have the same scale, as in a map. */
  square?: boolean;
}

export type Figure = Table | Chart;

export function numeric(label: string, unit?: string, help?: string): Column {
  return { label, unit, help, numeric: true };
}

/** A column, and the cell that it shows for an item. A string stands for plain text, and null for a dash. */
export type ColumnOf<Item> = [Column | string, (item: Item, row: number) => TableCell | string | null];

/** Builds a table with one row for each item. A column that is `false` is left out. */
export function tableOf<Item>(
  items: readonly Item[],
  { columns, ...heading }: Heading & { columns: (ColumnOf<Item> | false)[] },
): Table {
  const shown = columns.filter((column) => column !== false);
  const toCell = (cell: TableCell | string | null): TableCell =>
    typeof cell === 'string' ? { text: cell } : (cell ?? fixedCell(null, 0));
  return {
    kind: 'table',
    ...heading,
    columns: shown.map(([header]) => (typeof header === 'string' ? { label: header } : header)),
    rows: items.map((item, row) => shown.map(([, cell]) => toCell(cell(item, row)))),
  };
}

export function factTable(id: string, title: string, facts: string[][]): Table {
  const rows = facts.map((fact) => fact.map((text) => ({ text })));
  return { kind: 'table', id, title, columns: [{ label: 'Item' }, { label: 'Value' }], rows };
}

export function columnTitle({ label, unit }: Column): string {
  return unit ? `${label}, ${unit}` : label;
}

export function fixedCell(value: number | null, decimals: number): TableCell {
  return value === null ? { text: NO_VALUE, tone: 'muted' } : { text: formatFixed(value, decimals), value };
}

export function rateCell(value: number): TableCell {
  return { text: formatRate(value), value };
}

export function percentCell(share: number, decimals = 1): TableCell {
  return { text: formatPercent(share, decimals), value: 100 * share };
}

/** The change from `baseline`, in percent. */
export function gainCell(value: number, baseline: number): TableCell {
  if (!(baseline > 0)) return fixedCell(null, 0);
  const cell = percentCell(value / baseline - 1);
  const tone = /[1-9]/.test(cell.text) ? (value > baseline ? 'good' : 'bad') : 'muted';
  return { ...cell, text: withSign(cell.text), tone };
}

export function horizontalLine(fromX: number, toX: number, y: number): Point[] {
  return [fromX, toX].map((x) => [x, y]);
}

/** Converts evenly spaced percentiles into the points (value, percent) of a cumulative distribution. */
export function cdfPoints(percentiles: readonly number[]): Point[] {
  return percentiles.map((value, i) => [value, (100 * i) / (percentiles.length - 1)]);
}

export function chartAsTable({ id, title, x, y, series }: Chart): Table {
  const columns = [{ label: 'Series' }, numeric(x.label), numeric(y.label)];
  const rows = series.flatMap(({ label, exportAs, points }) =>
    points.map((point) => [{ text: label, exportAs }, ...point.map(rateCell)]),
  );
  return { kind: 'table', id, title, columns, rows };
}
