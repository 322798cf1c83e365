import writeExcelFile from 'write-excel-file/node';
import { tableGrid, toCsv } from '@shared/figures/csv';
import { chartAsTable, type Table } from '@shared/figures/figures';
import type { Report } from '@shared/figures/document';

/** Excel refuses a longer sheet name. */
const MAX_SHEET_NAME_LENGTH = 31;

function aboutTable({ title, subtitle, cover }: Report): Table {
  const facts = [['Title', title], ['Subject', subtitle], ...(cover?.facts ?? [])];
  return {
    kind: 'table',
    id: 'report',
    title: 'Report',
    columns: [{ label: 'Item' }, { label: 'Value' }],
    rows: facts.map((row) => row.map((text) => ({ text }))),
  };
}

function tablesOf(report: Report, withCharts: boolean): { heading: string; table: Table }[] {
  const tables = report.chapters.flatMap((chapter) =>
    chapter.blocks.flatMap((block) => {
      const table =
        block.kind === 'table' ? block : block.kind === 'chart' && withCharts ? chartAsTable(block) : null;
      return table ? { heading: `${chapter.title}. ${table.title}`, table } : [];
    }),
  );
  return [{ heading: 'Report', table: aboutTable(report) }, ...tables];
}

/** Writes the tables one under another, each below its heading. */
export function writeCsv(report: Report): string {
  return toCsv(
    tablesOf(report, false).flatMap(({ heading, table }, i) => [
      ...(i > 0 ? [[]] : []),
      [heading],
      ...tableGrid(table),
    ]),
  );
}

/** Writes a sheet for each table and chart. Text is stored as text, so a name never becomes a formula. */
export async function writeXlsx(report: Report): Promise<Uint8Array> {
  const sheets = tablesOf(report, true).map(({ heading, table }, i) => {
    const grid = tableGrid(table);
    const cells = grid.map((row, r) =>
      row.map((value) =>
        typeof value === 'number'
          ? { type: Number, value, format: Number.isInteger(value) ? '0' : '0.00' }
          : { type: String, value, ...(r === 0 && { fontWeight: 'bold' as const }) },
      ),
    );
    const widthOf = (column: number): number =>
      grid.reduce(
        (longest, row) => Math.max(longest, typeof row[column] === 'string' ? row[column].length : 0),
        10,
      );
    return {
      sheet: `${i + 1} ${table.id}`.slice(0, MAX_SHEET_NAME_LENGTH),
      data: [[{ type: String, value: heading, fontWeight: 'bold' as const }], ...cells],
      columns: grid[0].map((_, column) => ({ width: Math.min(60, widthOf(column) + 2) })),
      stickyRowsCount: 2,
    };
  });
  return new Uint8Array(await writeExcelFile(sheets).toBuffer());
}
