import { median, range } from 'd3-array';
import { InputError } from '../../base/errors';
import { NO_TASK, silent, type Task } from '../../base/task';
import { concatenated } from '../../maths/statistics';
import { idMaker } from '../../model/ids';
import { LIMITS } from '../../model/limits';
import { allCells, everyCell, totalUsers } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import { FloorRun, outcomeOf, type DropResult } from '../../simulation/runs/floor-run';
import type { CellCurve } from '../../simulation/runs/ladder';
import type { FloorRunInput } from '../../simulation/runs/run-record';
import { channelEntries } from '../../simulation/runs/runnable';
import { BASELINE, STRATEGY_INFO } from '../../simulation/strategies/strategies';
import { fairRate } from '../../solver/paper/utility';
import { PlacementProblem } from '../placement/problem';
import { MAX_PLACED_CELLS, placementSettingsSchema } from '../placement/settings';
import { furtherMounts } from './further-mounts';

/** The curve goes on until the cells are doubled, or to this many further cells if that is more. */
const MIN_REACH_CELLS = 15;
/** Each count on the curve is about this many times the one before it. */
const COUNT_RATIO = 1.5;
/** The first count is at least this share of the last, since a few cells change nothing measurable in a large network. */
const MIN_COUNT_SHARE = 0.08;
/** A large network gets fewer drops and fewer counts, so that all points together draw about this many links. */
const MAX_LINKS = 150_000;

function addedCells(scenario: Scenario, task: Task): CellCurve['added'] {
  const own = allCells(scenario);
  const entriesPerCell = channelEntries(scenario) / own.length;
  const count = Math.min(
    Math.max(MIN_REACH_CELLS, own.length),
    MAX_PLACED_CELLS,
    Math.floor(LIMITS.channelEntries / entriesPerCell) - own.length,
  );
  const powerDbm = median(own, (cell) => cell.powerDbm);
  const problem = new PlacementProblem(scenario, placementSettingsSchema.parse({ powerDbm }));
  const nextId = idMaker('further', everyCell(scenario));
  return furtherMounts(scenario, problem, count, task).map((mount, i) => ({
    floor: scenario.floors[mount.floor].id,
    cell: { ...problem.cellAt(mount), id: nextId(), name: `Further cell ${i + 1}` },
  }));
}

function withCells(scenario: Scenario, added: CellCurve['added']): Scenario {
  const floors = scenario.floors.map((floor) => ({
    ...floor,
    cells: [...floor.cells, ...added.flatMap((each) => (each.floor === floor.id ? each.cell : []))],
  }));
  return { ...scenario, floors };
}

function countsUpTo(last: number, ratio: number): number[] {
  const counts = new Set<number>();
  for (let count = last; count >= Math.max(0.5, MIN_COUNT_SHARE * last); count /= ratio)
    counts.add(Math.round(count));
  return [...counts].reverse();
}

function measure({ scenario, settings }: FloorRunInput, task: Task): CellCurve | undefined {
  const added = addedCells(scenario, task);
  const linksOf = (counts: number[]): number =>
    [0, ...counts].reduce((links, count) => links + allCells(scenario).length + count, 0) *
    totalUsers(scenario);
  const fine = countsUpTo(added.length, COUNT_RATIO);
  const counts = linksOf(fine) <= MAX_LINKS ? fine : countsUpTo(added.length, COUNT_RATIO ** 2);
  const drops = Math.min(settings.drops, Math.ceil(MAX_LINKS / linksOf(counts)));
  const dropsWith = (count: number): DropResult[] => {
    const design = withCells(scenario, added.slice(0, count));
    const run = new FloorRun(design, { ...settings, strategies: [BASELINE], channelErrorDb: null, slots: 0 });
    return range(drops).map((index) => run.compute(index, task));
  };
  const configured = dropsWith(0);
  // Further cells may serve more users, whose low rates would count against them. Only today's users are compared.
  const fairRateOf = (results: DropResult[]): number => {
    const rates = results.map((drop, d) =>
      outcomeOf(drop, BASELINE).ratesMbps.filter((_, user) => configured[d].users[user].cell >= 0),
    );
    return fairRate(concatenated(rates), settings.alpha);
  };
  const baselineMbps = fairRateOf(configured);
  if (counts.length === 0 || baselineMbps === 0) return undefined;
  const points = counts.map((cells) => ({ cells, gain: fairRateOf(dropsWith(cells)) / baselineMbps - 1 }));
  return { added, points, drops };
}

/**
 * Adds cells like the design's own, one after another, and scores the uncoordinated network on the run's own users. There is
 * no curve for a run of only the default strategies, which must stay quick, or for a design to which no cell can be added.
 */
export function measureCellCurve(input: FloorRunInput, task: Task = NO_TASK): CellCurve | undefined {
  const infos = input.settings.strategies.map((strategy) => STRATEGY_INFO[strategy]);
  const hasSlowRung = infos.some(({ onLadder, inDefaultRun }) => onLadder && !inDefaultRun);
  if (!input.settings.furtherCells || !hasSlowRung) return undefined;
  try {
    return measure(input, silent(task));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
