import Papa from 'papaparse';
import { chartAsTable, columnTitle, type Figure, type Table } from './figures';

/** Converts a table for a spreadsheet: values become numbers, and intervals and notes get columns of their own. */
export function tableGrid({ columns, rows }: Table): (string | number)[][] {
  const hasIntervals = columns.map((_, c) => rows.some((row) => row[c].interval));
  const hasNotes = columns.map((_, c) => rows.some((row) => row[c].note));
  return [
    columns.flatMap(({ exportAs, ...column }, c) => {
      const label = exportAs ?? column.label;
      const labels = [label, ...(hasIntervals[c] ? [`${label}: low`, `${label}: high`] : [])];
      return [
        ...labels.map((each) => columnTitle({ ...column, label: each })),
        ...(hasNotes[c] ? [`${label}: note`] : []),
      ];
    }),
    ...rows.map((row) =>
      row.flatMap(({ text, exportAs, value, interval, note }, c) => [
        value ?? exportAs ?? text,
        ...(hasIntervals[c] ? (interval ?? ['', '']) : []),
        ...(hasNotes[c] ? [note ?? ''] : []),
      ]),
    ),
  ];
}

/** The text starts with a byte-order mark, without which Excel misreads UTF-8. Text that looks like a formula gets a leading apostrophe. */
export function toCsv(grid: (string | number)[][]): string {
  return `\ufeff${Papa.unparse(grid, { escapeFormulae: /^[=+\-@\t\r]/, quotes: (value) => typeof value === 'string' && value.includes(';') })}\r\n`;
}

export function figureCsv(figure: Figure): string {
  return toCsv(tableGrid(figure.kind === 'chart' ? chartAsTable(figure) : figure));
}
