import { once } from '../base/memo';
import { finish, NO_TASK, subtask, type Steps, type Task } from '../base/task';
import type { Grid } from '../geometry/grid';
import { gainsOf } from '../link/levels';
import { LossRaster } from '../propagation/loss-raster';
import type { Building } from '../scene/building';
import { pathLossKey, type Transmitter } from '../scene/transmitters';
import { FRESH, Scratch, type Memory } from './scratch';
import { signalLevels, type Levels } from './signal-levels';
import { StillCells, sumsOf, type Links, type Sums } from './signal-sums';

/** Mean levels at each pixel of a floor. */
export interface Coverage extends Levels {
  grid: Grid;
}

export interface RefinementProgress {
  label: string;
  /** How many of the `cells` that need refining are refined. */
  done: number;
  cells: number;
}

class Raster {
  private hasGain = false;

  constructor(
    readonly lossDb: Float32Array,
    /** It holds the straight line's losses, where the model asks for the dominant path's. */
    readonly rough: boolean,
    /** Room for the gains, from a raster that is no longer needed. */
    public gainRoom?: Float32Array,
  ) {}

  gain(): Float32Array {
    if (!this.hasGain || !this.gainRoom) this.gainRoom = gainsOf(this.lossDb, this.gainRoom);
    this.hasGain = true;
    return this.gainRoom;
  }
}

function linksOf({ cell }: Transmitter, raster: () => Raster): Links {
  return {
    cell,
    get lossDb() {
      return raster().lossDb;
    },
    get gain() {
      return raster().gain();
    },
  };
}

interface LastDraft {
  /** [link] */
  states: { cell: string; lossDb: Links['lossDb'] }[];
  /** The one link that had changed since the draft before, or -1. */
  moving: number;
  still?: StillCells;
}

/** Maps of one floor. Each cell's losses are kept, so that after an edit only the cells that changed are worked out again. */
export class CoverageMapper {
  /** How many cells the last `map` or `draft` had to work out. */
  recomputedCells = 0;
  private readonly scratch = new Scratch();
  private readonly rasters = new Map<string, Raster>();
  private readonly losses: LossRaster;
  private last: LastDraft = { states: [], moving: -1 };

  constructor(
    private readonly building: Building,
    floor: number,
    readonly grid: Grid,
  ) {
    this.losses = new LossRaster(building, floor, grid);
  }

  /** The levels are worked out as they are read; see `signalLevels`. */
  map(sources: readonly Transmitter[], task: Task = NO_TASK): Coverage {
    this.keepOnly(sources, false, subtask(task, 0, 0.5));
    task.report({ share: 0.5 });
    // The refinement takes the second half of the time, or else the sums of the levels do.
    for (const [i, source] of sources.entries()) {
      finish(this.refine(source), task);
      if (this.losses.refinementOf(source)) task.report({ share: 0.5 + (0.5 * i) / sources.length });
    }
    return this.levels(this.keptLinks(sources), FRESH);
  }

  /**
   * As `map`, for a reader who wants only the strongest cell and its RSRP. The cells' losses pass through one array, since
   * fresh memory for each costs more than filling it. Reading any other level works them out again.
   */
  mapStrongest(sources: readonly Transmitter[], task: Task = NO_TASK): Coverage {
    const { building, losses } = this;
    const passing = new Float32Array(this.grid.rows * this.grid.columns);
    const links = sources.map((source) =>
      linksOf(
        source,
        once(() => new Raster(losses.compute(source), false)),
      ),
    );
    const fleeting = sources.map((source, i) => ({
      cell: source.cell,
      get lossDb() {
        task.checkpoint();
        task.report({ share: i / sources.length });
        return losses.compute(source, passing);
      },
      get gain() {
        return links[i].gain;
      },
    }));
    return this.levels(links, FRESH, sumsOf(building.radio, fleeting, passing.length, FRESH));
  }

  /**
   * As `map`, for a live view. A cell that is not refined yet has its multi-wall losses in place of its dominant paths. It writes
   * over the memory of this mapper's earlier maps.
   */
  draft(sources: readonly Transmitter[]): Coverage {
    this.keepOnly(sources, true);
    this.scratch.reset();
    const links = this.keptLinks(sources);
    return this.levels(links, this.scratch, this.sumsWhileMoving(sources, links));
  }

  /** Of a source of the last `draft`. */
  isRough(source: Transmitter): boolean {
    return this.rasters.get(pathLossKey(source))?.rough ?? false;
  }

  /** How far the refinement of the last `draft` has come, or null once the map is final. */
  refinementProgress(sources: readonly Transmitter[]): RefinementProgress | null {
    const refinements = sources.flatMap((source) => this.losses.refinementOf(source) ?? []);
    const pending = sources.filter((source) => this.isRough(source)).length;
    const cells = refinements.length;
    return pending > 0 ? { label: refinements[0].label, done: cells - pending, cells } : null;
  }

  /** Finds the dominant paths of a source of the last `draft`. It may be given up at any step. */
  *refine(source: Transmitter): Steps {
    const raster = this.rasters.get(pathLossKey(source));
    const refinement = this.losses.refinementOf(source);
    if (!raster?.rough || !refinement) return;
    const lossDb = raster.lossDb.slice();
    yield* refinement.refine(source, lossDb);
    this.rasters.set(pathLossKey(source), new Raster(lossDb, false));
  }

  /** With `reuse`, the rasters of cells that are gone are written over. */
  private keepOnly(sources: readonly Transmitter[], reuse: boolean, task: Task = NO_TASK): void {
    const { losses, rasters } = this;
    const wanted = new Map(sources.map((source) => [pathLossKey(source), source]));
    const gone = [...rasters].filter(([key]) => !wanted.has(key));
    for (const [key] of gone) rasters.delete(key);
    this.recomputedCells = 0;
    for (const [key, source] of wanted) {
      if (rasters.has(key)) continue;
      task.checkpoint();
      task.report({ share: rasters.size / wanted.size });
      const old = reuse ? gone.pop()?.[1] : undefined;
      rasters.set(
        key,
        new Raster(losses.draft(source, old?.lossDb), losses.refinementOf(source) !== null, old?.gainRoom),
      );
      this.recomputedCells++;
    }
  }

  private keptLinks(sources: readonly Transmitter[]): Links[] {
    return sources.map((source) => {
      const raster = this.rasters.get(pathLossKey(source)) as Raster;
      return linksOf(source, () => raster);
    });
  }

  /** Given from the second draft in a row in which one and the same cell alone has changed. */
  private sumsWhileMoving(sources: readonly Transmitter[], links: Links[]): Sums | undefined {
    const { last } = this;
    const states = links.map(({ cell, lossDb }, i) => ({
      cell: JSON.stringify([cell, sources[i].position]),
      lossDb,
    }));
    const changed = states.flatMap(({ cell, lossDb }, i) =>
      cell === last.states[i]?.cell && lossDb === last.states[i].lossDb ? [] : i,
    );
    const moving =
      states.length !== last.states.length || changed.length > 1 ? -1 : (changed[0] ?? last.moving);
    const still =
      moving >= 0 && moving === last.moving
        ? (last.still ?? new StillCells(this.building.radio, links, moving))
        : undefined;
    this.last = { states, moving, still };
    return still?.with(links[moving], this.scratch);
  }

  private levels(links: Links[], memory: Memory, sums?: Sums): Coverage {
    const { grid } = this;
    return Object.assign(signalLevels(this.building.radio, links, grid.rows * grid.columns, memory, sums), {
      grid,
    });
  }
}
