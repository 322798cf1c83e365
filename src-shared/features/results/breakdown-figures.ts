import { fixedCell, numeric, percentCell, rateCell, type Table, type TableCell } from '../../figures/figures';
import { allCells } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import type { Breakdown, UserGroup } from '../../simulation/runs/breakdown';
import { STRATEGY_INFO } from '../../simulation/strategies/strategies';

export type Grouping = 'cell' | 'zone' | 'floor';

type NamedGroup = [name: TableCell, group: UserGroup];

function namedGroups(scenario: Scenario, breakdown: Breakdown, grouping: Grouping): NamedGroup[] {
  const { floors } = scenario;
  switch (grouping) {
    case 'cell': {
      const cells = allCells(scenario).map(({ name }, cell): NamedGroup => [
        { text: name },
        breakdown.cells[cell],
      ]);
      return breakdown.unserved.users > 0
        ? [...cells, [{ text: 'No cell', tone: 'muted' }, breakdown.unserved]]
        : cells;
    }
    case 'zone':
      return floors.flatMap((floor, f) =>
        floor.zones.map(({ name }, zone): NamedGroup => [
          { text: floors.length > 1 ? `${floor.name}: ${name}` : name },
          breakdown.zones[f][zone],
        ]),
      );
    case 'floor':
      return floors.map(({ name }, floor) => [{ text: name }, breakdown.floors[floor]]);
  }
}

function rowOf([name, { users, unservedUsers, totalRateMbps, rates }]: NamedGroup): TableCell[] {
  return [
    name,
    fixedCell(users, 1),
    rateCell(totalRateMbps),
    ...(rates
      ? [
          ...[rates.meanMbps, rates.medianMbps, rates.edgeMbps].map(rateCell),
          percentCell(unservedUsers / users),
        ]
      : Array.from({ length: 4 }, () => fixedCell(null, 0))),
  ];
}

export function breakdownTable(scenario: Scenario, breakdown: Breakdown, grouping: Grouping): Table {
  return {
    kind: 'table',
    id: `rates-by-${grouping}`,
    title: `Breakdown by ${grouping}`,
    caption: `${STRATEGY_INFO[breakdown.strategy].name}. User counts and total rates are means over the drops, and add up to the last row.`,
    columns: [
      { label: { cell: 'Serving cell', zone: 'Zone', floor: 'Floor' }[grouping] },
      numeric('Users'),
      numeric('Total', 'Mbit/s'),
      numeric('Mean', 'Mbit/s'),
      numeric('Median', 'Mbit/s'),
      numeric('Cell edge', 'Mbit/s', '95% of the users get more than this rate.'),
      numeric('Unserved'),
    ],
    rows: [
      ...namedGroups(scenario, breakdown, grouping).map(rowOf),
      rowOf([{ text: 'All users' }, breakdown.all]),
    ],
  };
}
