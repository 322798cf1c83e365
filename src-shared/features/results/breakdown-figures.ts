import {
  fixedCell,
  numeric,
  percentCell,
  rateCell,
  tableOf,
  type Table,
  type TableCell,
} from '../../figures/figures';
import { allCells } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import type { Breakdown, UserGroup } from '../../simulation/runs/breakdown';
import { STRATEGY_INFO } from '../../simulation/strategies/strategies';

export type Grouping = 'cell' | 'zone' | 'floor';

type NamedGroup = UserGroup & { name: TableCell | string };

function namedGroups(scenario: Scenario, breakdown: Breakdown, grouping: Grouping): NamedGroup[] {
  const { floors } = scenario;
  if (grouping === 'floor') return floors.map(({ name }, f) => ({ name, ...breakdown.floors[f] }));
  if (grouping === 'zone')
    return floors.flatMap((floor, f) =>
      floor.zones.map(({ name }, zone) => ({
        name: floors.length > 1 ? `${floor.name}: ${name}` : name,
        ...breakdown.zones[f][zone],
      })),
    );
  const cells = allCells(scenario).map(({ name }, cell) => ({ name, ...breakdown.cells[cell] }));
  const unserved: NamedGroup = { name: { text: 'No cell', tone: 'muted' }, ...breakdown.unserved };
  return unserved.users > 0 ? [...cells, unserved] : cells;
}

export function breakdownTable(scenario: Scenario, breakdown: Breakdown, grouping: Grouping): Table {
  const edgeColumn = numeric('Cell edge', 'Mbit/s', '95% of the users get more than this rate.');
  return tableOf([...namedGroups(scenario, breakdown, grouping), { name: 'All users', ...breakdown.all }], {
    id: `rates-by-${grouping}`,
    title: `Breakdown by ${grouping}`,
    caption: `${STRATEGY_INFO[breakdown.strategy].name}, in the stress case. User counts and total rates are means over the drops, and add up to the last row.`,
    columns: [
      [{ cell: 'Serving cell', zone: 'Zone', floor: 'Floor' }[grouping], ({ name }) => name],
      [numeric('Users'), ({ users }) => fixedCell(users, 1)],
      [numeric('Total', 'Mbit/s'), ({ totalRateMbps }) => rateCell(totalRateMbps)],
      [numeric('Mean', 'Mbit/s'), ({ rates }) => rates && rateCell(rates.meanMbps)],
      [numeric('Median', 'Mbit/s'), ({ rates }) => rates && rateCell(rates.medianMbps)],
      [edgeColumn, ({ rates }) => rates && rateCell(rates.edgeMbps)],
      [numeric('Unserved'), ({ rates, users, unservedUsers }) => rates && percentCell(unservedUsers / users)],
    ],
  });
}
