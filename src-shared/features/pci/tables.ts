import { counted } from '../../base/format';
import { toCsv } from '../../figures/csv';
import { fixedCell, numeric, percentCell, type Table, type TableCell } from '../../figures/figures';
import { allCells } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import { placedCells } from '../../scene/transmitters';
import type { Clash, Conflicts } from './conflicts';
import { neighbourLists, type Relation } from './relations';
import type { Pcis } from './rules';

/** Writes a row for each neighbour of each of the design's own cells, and one row for a cell without neighbours. */
export function neighbourCsv(
  scenario: Scenario,
  relations: readonly Relation[],
  proposed: Pcis = [],
): string {
  const cells = placedCells(scenario);
  const describe = (i: number): (string | number)[] => {
    const { cell, floor } = cells[i];
    return [cell.name, scenario.floors[floor].name, cell.pci ?? '', proposed[i] ?? ''];
  };
  const header = [
    ...['Cell', 'Floor', 'Present PCI', 'Proposed PCI'],
    ...['Neighbour', 'Neighbour floor', 'Neighbour present PCI', 'Neighbour proposed PCI'],
    ...['External', 'Overlap, m²'],
  ];
  const rows = neighbourLists(cells.length, relations).flatMap((list, i) => {
    if (cells[i].cell.external) return [];
    if (list.length === 0) return [header.map((_, column) => describe(i)[column] ?? '')];
    return list.map(({ cell, overlapM2 }) => [
      ...describe(i),
      ...describe(cell),
      cells[cell].cell.external ? 'yes' : 'no',
      Number(overlapM2.toFixed(1)),
    ]);
  });
  return toCsv([header, ...rows]);
}

function conflictColumn({ missing, clashes, soft }: Conflicts, hasPcis: boolean): TableCell[] {
  const countCell = (count: number): TableCell => ({
    ...fixedCell(count, 0),
    tone: count > 0 ? 'bad' : undefined,
  });
  const count = (kind: Clash['kind']): number => clashes.filter((clash) => clash.kind === kind).length;
  const conflicts = [
    countCell(count('collision')),
    countCell(count('confusion')),
    ...soft.map(({ share, pairs }) => ({ ...percentCell(share), note: counted(pairs, 'pair') })),
  ];
  return [countCell(missing), ...conflicts.map((cell) => (hasPcis ? cell : fixedCell(null, 0)))];
}

export function conflictTable(scenario: Scenario, before: Conflicts, after: Conflicts | undefined): Table {
  const softLabels = before.soft.map(({ modulus }) => `Equal mod ${modulus}`);
  const labels = ['Cells without a PCI', 'Collisions', 'Confusions', ...softLabels];
  const hasPcis = allCells(scenario).some(({ pci }) => pci !== undefined);
  const present = conflictColumn(before, hasPcis);
  const proposed = after && conflictColumn(after, true);
  return {
    kind: 'table',
    id: 'pci-conflicts',
    title: 'PCI conflicts',
    caption:
      'A percentage is the share of all interference that is between such cells. A pair is two neighbouring cells.',
    columns: [{ label: 'Conflicts' }, numeric('Present'), numeric('Proposed')],
    rows: labels.map((text, row) => [{ text }, present[row], proposed?.[row] ?? fixedCell(null, 0)]),
  };
}
