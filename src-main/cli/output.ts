import { columnTitle, type Table } from '@shared/presentation/figures';
import type { CommonOptions } from './options';

/** Names come from users' files, and must not steer the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '\ufffd');
}

/** Standard output holds results alone: one line of JSON, or text for people. */
export function printResult({ json }: CommonOptions, result: object, asText: () => string): void {
  process.stdout.write(`${json ? JSON.stringify(result) : printable(asText())}\n`);
}

export function printNote(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) printNote(`Warning: ${warning}`);
}

export function alignRows(rows: string[][], rightAligned: (column: number) => boolean = () => false): string {
  const widths = rows[0].map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  return rows
    .map((row) =>
      row
        .map((text, c) => (rightAligned(c) ? text.padStart(widths[c]) : text.padEnd(widths[c])))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

export function tableText({ title, columns, rows, caption }: Table): string {
  const body = rows.map((row) => row.map(({ text, note }) => (note ? `${text}  [${note}]` : text)));
  return [
    title,
    alignRows([columns.map(columnTitle), ...body], (column) => columns[column].numeric === true),
    caption,
  ]
    .filter(Boolean)
    .join('\n');
}
