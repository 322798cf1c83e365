import { InputError } from '../../../base/errors';
import { counted } from '../../../base/format';
import { NO_TASK, subtask, type Task } from '../../../base/task';
import { equipmentTotal } from '../../../model/equipment';
import type { Scenario } from '../../../model/schema';
import { checkRunnable } from '../../../simulation/runs/runnable';
import { PlacementProblem, type PlacementInput } from '../problem';
import type { OutOfReach, PlacementProgress, PlacementResult } from '../result';
import { MAX_PLACED_CELLS } from '../settings';
import { CountSearch, curvePoint } from './count-search';
import { conflictAmong, shortfallOf, targetMiss } from './solution';
import { StepQueue, type StepRunner } from './step-queue';

/** If even the best layout misses the demand by more than this, no cells are spent on the demand. It equals a load of 125%. */
const MAX_NEAR_DEMAND_MISS = 0.2;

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

function withoutDemand(scenario: Scenario): Scenario {
  const floors = scenario.floors.map((floor) => ({
    ...floor,
    zones: floor.zones.map((zone) => ({ ...zone, demandMbps: 0, uplinkDemandMbps: 0 })),
  }));
  return { ...scenario, floors };
}

/** Replaces the scenario's unlocked cells with the layout that the settings ask for. */
export async function placeCells(
  { scenario, settings }: PlacementInput,
  runner: StepRunner,
  task: Task<PlacementProgress> = NO_TASK,
): Promise<PlacementResult> {
  const problem = new PlacementProblem(scenario, settings);
  const allowed = allowedNewCells(problem);
  if (settings.edgeRateMbps > 0)
    checkRunnable(problem.scenarioWith([{ floor: 0, at: [0, 0], azimuthDeg: 0 }]));
  const steps = new StepQueue({ scenario, settings }, runner);
  let search = new CountSearch(problem, steps, task);
  let answer = await (allowed === null ? search.fewestMeetingTargets() : search.bestForCount(allowed));
  let outOfReach: OutOfReach | null = null;
  if (allowed === null && shortfallOf(answer) > 0) {
    const { cells, highestLoad } = search.solutions[search.solutions.length - 1].point;
    const tried = search.solutions.filter(({ point }) => point.cells > 0);
    outOfReach = { cells, highestLoad, ignoresDemand: false, conflict: conflictAmong(tried) };
    const isFar = answer.demandMiss > MAX_NEAR_DEMAND_MISS;
    // Cells that were moved for a demand which they still miss may have given up the other targets for nothing.
    if (isFar || (answer.demandMiss > 0 && targetMiss(answer) > 0)) {
      const input = { scenario: withoutDemand(scenario), settings };
      const plainSearch = new CountSearch(
        new PlacementProblem(input.scenario, settings),
        new StepQueue(input, runner),
        subtask(task, search.progress, 1),
      );
      const plain = await plainSearch.fewestMeetingTargets();
      outOfReach.ignoresDemand = isFar || shortfallOf(plain) === 0;
      if (outOfReach.ignoresDemand) [search, answer] = [plainSearch, plain];
      else search.progress += (1 - search.progress) * plainSearch.progress;
    }
  }

  const [final, edge] = await Promise.all([
    steps.get('assessAnswer', answer.layout),
    steps.get('edgeRate', answer.layout),
    search.extendCurve(answer),
  ]);
  const point = { ...final.point, edgeRateMbps: edge?.mbps ?? null };
  const shown = search.solutions
    .slice(0, answer.layout.length + settings.extraCurveCells + 1)
    .filter((solution) => solution.point.cells > 0);
  const curve = await Promise.all(
    shown.map(async (each) => (each === answer ? point : curvePoint(problem, steps, each.layout))),
  );
  const missedEdge =
    settings.edgeRateMbps > (edge?.mbps ?? 0)
      ? { targetMbps: settings.edgeRateMbps, zone: edge?.worstZone ?? '' }
      : null;
  const met = !missedEdge && (settings.rsrpOnly ? final.covers : final.assessment.verdict !== 'fail');
  return {
    ...point,
    ...final.assessment,
    scenario: final.scenario,
    lockedCells: problem.lockedCells,
    rsrpOnly: settings.rsrpOnly,
    met,
    targets: final.targets,
    missedEdge,
    powerCut: answer.layout.length > 0 ? problem.powerCut : null,
    outOfReach: met ? null : outOfReach,
    gaps: final.gaps,
    curve,
  };
}
