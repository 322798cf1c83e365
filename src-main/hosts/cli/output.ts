import { resolve } from 'node:path';
import { columnTitle, type Table } from '@shared/figures/figures';
import { writeWhole } from '../../service/files/disk';
import type { CommonOptions } from './options';

/** Names come from users' files, so control characters in them must not reach the terminal. */
export function printable(text: string): string {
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
    rows.reduce((width, row) => Math.max(width, row[column].length), 0),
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

/** Prints a line of JSON for each item, or one table for all. */
export function printList(
  options: CommonOptions,
  items: object[],
  table: string[][],
  whenEmpty: string,
): void {
  if (options.json) for (const item of items) printResult(options, item, () => '');
  else printResult(options, {}, () => (items.length > 0 ? alignRows(table) : whenEmpty));
}

/** Writes a command's file, and then prints its warnings, its path and `fields`. Without --json, `text` is printed first. */
export function writeResult(
  options: CommonOptions & { out: string },
  { content, warnings }: { content: string | Uint8Array; warnings: string[] },
  fields: object = {},
  text = '',
): void {
  const path = resolve(options.out);
  writeWhole(path, content);
  printWarnings(warnings);
  printResult(options, { ...fields, warnings, path }, () => `${text}Wrote ${path}`);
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
