import { least } from 'd3-array';
import { InputError } from '../../base/errors';
import { counted } from '../../base/format';
import { NO_TASK, silent, type Task } from '../../base/task';
import { equipmentTotal } from '../../model/equipment';
import type { Scenario } from '../../model/schema';
import { assess } from './assess';
import { gapsOf } from './gaps';
import { PlacementProblem, type Layout } from './problem';
import type { CurvePoint, PlacementProgress, PlacementResult } from './result';
import { SHORTFALL_WEIGHT } from './scorer';
import { Search } from './search';
import { MAX_PLACED_CELLS, type PlacementSettings } from './settings';

/** The curve goes on for this many cells after the answer. */
const CELLS_BEYOND = 3;
/** Refining may close a shortfall up to the first; a finer grid may find one up to the second closed. */
const REFINABLE_SHORTFALL = 0.05;
const DOUBTFUL_SHORTFALL = 0.004;
/** The search gives up when this many more cells, and one for each floor, have gained nothing. */
const PATIENCE_CELLS = 4;
/** A cell gains something if it closes this much of a share, or a tenth of the shortfall that is left. */
const WORTHWHILE_SHARE = 0.002;

/** The best layout found for one count. */
interface Rung {
  layout: Layout;
  point: CurvePoint;
  shortfall: number;
}

/** These two give the share of the time that has passed, fitted to timed searches. Each cell costs more than the last, */
const shareOfCount = (cells: number, count: number): number => (cells / (count + CELLS_BEYOND)) ** 1.3;
/** and the last few, which are refined, cost most. */
const shareOfShortfall = (shortfall: number): number => {
  const reached = Math.max(0, 1 - shortfall);
  return 0.3 * reached ** 2 + 0.4 * reached ** 25;
};

/** The number of new cells that a count or a budget allows; null if it is to be found. */
function allowedCells({ settings: { goal }, kept, models, lockedCells }: PlacementProblem): number | null {
  if (goal.kind === 'fewest') return null;
  if (goal.kind === 'count') {
    if (goal.cells < lockedCells)
      throw new InputError(`${counted(goal.cells, 'cell')} cannot include the ${lockedCells} locked ones.`);
    return goal.cells - lockedCells;
  }
  const type = kept.cellTypes.find(({ id }) => id === models[0].type);
  if (!type?.price)
    throw new InputError(
      `A budget needs a cell type with a price${type ? `, and "${type.name}" has none` : ''}.`,
    );
  const lockedCost = equipmentTotal(kept, 'price').total;
  const cells = Math.floor((goal.budget - lockedCost) / type.price + 1e-9);
  if (cells < 0) throw new InputError(`The locked cells alone cost ${lockedCost}, which is over the budget.`);
  if (cells + lockedCells === 0) throw new InputError(`The budget buys no cell at ${type.price} each.`);
  if (cells > MAX_PLACED_CELLS)
    throw new InputError(`The budget buys ${cells} cells, and at most ${MAX_PLACED_CELLS} can be placed.`);
  return cells;
}

/** Finds a layout for each count in turn, each from the one before. */
class Ladder {
  /** [new cells] */
  readonly rungs: Rung[] = [];
  private readonly search: Search;
  private done = 0;

  constructor(
    private readonly brief: PlacementProblem,
    private readonly task: Task<PlacementProgress>,
  ) {
    this.search = new Search(brief, silent(task));
    this.rungs.push(this.judged([]));
  }

  /** The best layout of `count` new cells. */
  bestOf(count: number): Rung {
    while (this.rungs.length <= count) {
      const rung = this.climb();
      this.report(shareOfCount(rung.layout.length, count), rung);
    }
    const rung = this.rungs[count];
    if (count === 0) return rung;
    const refined = this.glanced(this.search.refined(rung.layout));
    return refined.shortfall <= rung.shortfall ? refined : rung;
  }

  /** The fewest new cells that meet the targets, or else the count after which more stopped helping. */
  fewest(): Rung {
    const patience = PATIENCE_CELLS + this.brief.kept.floors.length;
    let [best, rung] = [this.rungs[0], this.rungs[0]];
    let [topScore, gainedAt] = [-Infinity, 0];
    while (rung.shortfall > 0 || rung.point.cells === 0) {
      const count = this.rungs.length;
      if (count > Math.min(MAX_PLACED_CELLS, gainedAt + patience)) return this.bestOf(best.layout.length);
      rung = this.rungs[count] = this.tightened(this.climb());
      const score = this.search.attainment(rung.layout);
      const closes = rung.shortfall < best.shortfall - Math.min(WORTHWHILE_SHARE, best.shortfall / 10);
      // One target may be out of reach while another, such as that of a further floor, still gains.
      const gains = score > topScore + SHORTFALL_WEIGHT * WORTHWHILE_SHARE;
      if (closes || gains) gainedAt = count;
      if (closes || (gains && rung.shortfall <= best.shortfall + WORTHWHILE_SHARE) || best.point.cells === 0)
        best = rung;
      if (gains) topScore = score;
      this.report(shareOfShortfall(rung.shortfall), best);
    }
    return this.thinned(rung);
  }

  /** Makes sure of a few rungs after the answer. */
  extend(answer: Rung): void {
    const count = answer.layout.length;
    this.rungs[count] = answer;
    while (this.rungs.length <= count + CELLS_BEYOND) {
      this.climb();
      this.report(1 - (count + CELLS_BEYOND + 1 - this.rungs.length) / 30, answer);
    }
  }

  private climb(): Rung {
    const rung = this.glanced(this.search.grown(this.rungs[this.rungs.length - 1].layout));
    this.rungs.push(rung);
    return rung;
  }

  /** A rung that is near the targets is refined. If it still misses them, no regular grid of its count may meet them either. */
  private tightened(rung: Rung): Rung {
    if (rung.shortfall > REFINABLE_SHORTFALL) return rung;
    const refined = this.judged(this.search.refined(rung.layout));
    if (refined.shortfall === 0) return refined;
    const others = [rung.layout, ...this.search.mounts.regularGrids(rung.layout.length)];
    return (
      least([refined, ...others.map((layout) => this.judged(layout))], ({ shortfall }) => shortfall) ?? rung
    );
  }

  /** Takes cells away for as long as the rest can be moved to meet the targets. */
  private thinned(rung: Rung): Rung {
    for (const layout of rung.layout.length > 1 ? this.search.shrunk(rung.layout) : []) {
      const rough = this.judged(layout);
      const near = rough.shortfall > 0 && rough.shortfall <= REFINABLE_SHORTFALL;
      const fewer = near ? this.judged(this.search.refined(layout)) : rough;
      if (fewer.shortfall > 0) continue;
      this.report(this.done + (0.9 - this.done) / 2, fewer);
      return this.thinned((this.rungs[layout.length] = fewer));
    }
    return rung;
  }

  /** On a coarse grid, which is enough for the curve. */
  private glanced(layout: Layout): Rung {
    this.task.checkpoint();
    const { point, shortfall } = assess(this.brief, layout, 'quick');
    return { layout, point, shortfall };
  }

  /** A shortfall of 0 has been found on the app's grid and on a finer, shifted one. */
  private judged(layout: Layout): Rung {
    const { brief, task } = this;
    const quick = this.glanced(layout);
    if (quick.shortfall > DOUBTFUL_SHORTFALL) return quick;
    const { point, shortfall } = assess(brief, layout, 'app');
    task.checkpoint();
    return {
      layout,
      point,
      shortfall: shortfall > 0 ? shortfall : assess(brief, layout, 'shifted').shortfall,
    };
  }

  private report(share: number, { layout, point }: Rung): void {
    this.done = Math.max(this.done, share);
    this.task.report({
      cells: this.rungs[this.rungs.length - 1].point.cells,
      share: this.done,
      soFar: { layout, point },
    });
  }
}

/** Replaces the scenario's unlocked cells with the layout that the settings ask for. */
export function placeCells(
  scenario: Scenario,
  settings: PlacementSettings,
  task: Task<PlacementProgress> = NO_TASK,
): PlacementResult {
  const brief = new PlacementProblem(scenario, settings);
  const allowed = allowedCells(brief);
  const ladder = new Ladder(brief, task);
  const answer = allowed === null ? ladder.fewest() : ladder.bestOf(allowed);
  ladder.extend(answer);
  const final = assess(brief, answer.layout, 'app');
  const { point, targets, edge } = final;
  const missedEdge =
    settings.edgeRateMbps > (edge?.mbps ?? 0)
      ? { targetMbps: settings.edgeRateMbps, zone: edge?.worstZone ?? '' }
      : null;
  return {
    ...point,
    scenario: final.scenario,
    lockedCells: brief.lockedCells,
    met: !missedEdge && targets.every(({ passed }) => passed),
    targets,
    missedEdge,
    gaps: gapsOf(final),
    curve: ladder.rungs
      .map((rung) => (rung === answer ? point : rung.point))
      .filter(({ cells }) => cells > 0 && cells <= point.cells + CELLS_BEYOND),
  };
}
