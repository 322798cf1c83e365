import { max } from 'd3-array';
import writeExcelFile from 'write-excel-file/node';
import { tableGrid, toCsv } from '@shared/figures/csv';
import type { Report } from '@shared/figures/document';
import { chartAsTable, factTable, type Table } from '@shared/figures/figures';

/** Excel refuses a longer sheet name. */
const MAX_SHEET_NAME_LENGTH = 31;

function tablesOf(report: Report, withCharts: boolean): { heading: string; table: Table }[] {
  const tables = report.chapters.flatMap((chapter) =>
    chapter.blocks.flatMap((block) => {
      const table =
        block.kind === 'table' ? block : block.kind === 'chart' && withCharts ? chartAsTable(block) : null;
      return table ? { heading: `${chapter.title}. ${table.title}`, table } : [];
    }),
  );
  const facts = [['Title', report.title], ['Subject', report.subtitle], ...(report.cover?.facts ?? [])];
  return [{ heading: 'Report', table: factTable('report', 'Report', facts) }, ...tables];
}

/** Writes the tables one under another, each below its heading. */
export function writeCsv(report: Report): string {
  const grids = tablesOf(report, false).map(({ heading, table }) => [[heading], ...tableGrid(table)]);
  return toCsv(grids.flatMap((grid, i) => (i > 0 ? [[], ...grid] : grid)));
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
      Math.max(10, max(grid, (row) => (typeof row[column] === 'string' ? row[column].length : 0)) ?? 0);
    return {
      sheet: `${i + 1} ${table.id}`.slice(0, MAX_SHEET_NAME_LENGTH),
      data: [[{ type: String, value: heading, fontWeight: 'bold' as const }], ...cells],
      columns: grid[0].map((_, column) => ({ width: Math.min(60, widthOf(column) + 2) })),
      stickyRowsCount: 2,
    };
  });
  return new Uint8Array(await writeExcelFile(sheets).toBuffer());
}
