import type { Block, Chapter } from '../../figures/document';

/** The ids of the tables and charts that the first release's spreadsheets have, besides one table of powers for each strategy. */
const FIRST_IDS = new Set([
  'summary',
  'comparison',
  'cost-and-rate',
  'changes',
  'targets',
  'kpis',
  'strategies',
  'user-rates',
  'channel-knowledge',
  'convergence',
  'demand',
  'static-gains',
  'static-plan',
  'static-targets',
  'cells',
  'cell-settings',
  'materials',
  'assumptions',
]);

function isInFirstRelease(block: Block): boolean {
  return 'id' in block && (FIRST_IDS.has(block.id) || block.id.startsWith('power-'));
}

/** Programs find a sheet by its name, which begins with its number. So all newer tables follow those of the first release. */
export function inSheetOrder(chapters: readonly Chapter[]): Chapter[] {
  return [true, false].flatMap((isFirst) =>
    chapters.map(({ title, blocks }) => ({
      title,
      blocks: blocks.filter((block) => isInFirstRelease(block) === isFirst),
    })),
  );
}
