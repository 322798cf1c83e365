import { InputError } from '../../base/errors';
import { counted } from '../../base/format';
import { NO_TASK, type Task } from '../../base/task';
import { equipmentTotal } from '../../model/equipment';
import type { Scenario } from '../../model/schema';
import { assess, gapsOf } from './assess';
import { CountSearch, EXTRA_CURVE_CELLS } from './count-search';
import { PlacementProblem } from './problem';
import type { PlacementProgress, PlacementResult } from './result';
import { MAX_PLACED_CELLS, type PlacementSettings } from './settings';

/** The number of new cells that a count or a budget allows, or null if the search is to find the fewest. */
function allowedNewCells(problem: PlacementProblem): number | null {
  const { baseScenario, templates, lockedCells } = problem;
  const { goal } = problem.settings;
  if (goal.kind === 'fewest') return null;
  if (goal.kind === 'count') {
    if (goal.cells < lockedCells)
      throw new InputError(
        `The count is too low: ${counted(goal.cells, 'cell')} cannot include the ${lockedCells} locked cells.`,
      );
    return goal.cells - lockedCells;
  }
  const type = baseScenario.cellTypes.find(({ id }) => id === templates[0].type);
  if (!type?.price)
    throw new InputError(
      `A budget needs a cell type with a cost${type ? `, and "${type.name}" has none` : ''}.`,
    );
  const lockedCost = equipmentTotal(baseScenario, 'price').total;
  const cells = Math.floor((goal.budget - lockedCost) / type.price + 1e-9);
  if (cells < 0) throw new InputError(`The locked cells alone cost ${lockedCost}, which is over the budget.`);
  if (cells + lockedCells === 0) throw new InputError(`The budget buys no cell at ${type.price} each.`);
  if (cells > MAX_PLACED_CELLS)
    throw new InputError(`The budget buys ${cells} cells, and at most ${MAX_PLACED_CELLS} can be placed.`);
  return cells;
}

/** Replaces the scenario's unlocked cells with the layout that the settings ask for. */
export function placeCells(
  scenario: Scenario,
  settings: PlacementSettings,
  task: Task<PlacementProgress> = NO_TASK,
): PlacementResult {
  const problem = new PlacementProblem(scenario, settings);
  const allowed = allowedNewCells(problem);
  const search = new CountSearch(problem, task);
  const answer = allowed === null ? search.fewestMeetingTargets() : search.bestForCount(allowed);
  search.extendCurve(answer);
  const final = assess(problem, answer.layout, 'app');
  const { point, targets, edge } = final;
  const missedEdge =
    settings.edgeRateMbps > (edge?.mbps ?? 0)
      ? { targetMbps: settings.edgeRateMbps, zone: edge?.worstZone ?? '' }
      : null;
  return {
    ...point,
    scenario: final.scenario,
    lockedCells: problem.lockedCells,
    met: !missedEdge && targets.every(({ passed }) => passed),
    targets,
    missedEdge,
    gaps: gapsOf(final),
    curve: search.solutions
      .map((solution) => (solution === answer ? point : solution.point))
      .filter(({ cells }) => cells > 0 && cells <= point.cells + EXTRA_CURVE_CELLS),
  };
}
