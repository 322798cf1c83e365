import { allCells } from './queries';
import type { Scenario } from './schema';

/** The total cost or power consumption of the planner's own cells, and the number of cells whose type has no such figure. */
export function equipmentTotal(
  scenario: Scenario,
  field: 'price' | 'consumptionW',
): { total: number; unknown: number } {
  const figures = allCells(scenario).map(
    (cell) => scenario.cellTypes.find(({ id }) => id === cell.type)?.[field],
  );
  return {
    total: figures.reduce((sum: number, figure) => sum + (figure ?? 0), 0),
    unknown: figures.filter((figure) => figure === undefined).length,
  };
}
