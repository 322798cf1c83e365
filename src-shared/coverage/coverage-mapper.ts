import { once } from '../base/memo';
import { finish, NO_TASK, subtask, type Steps, type Task } from '../base/task';
import type { Grid } from '../geometry/grid';
import { gainsOf } from '../link/levels';
import { LossRaster } from '../propagation/loss-raster';
import type { Building } from '../scene/building';
import { pathLossKey } from '../scene/transmitters';
import { NEW_ARRAYS, ReusedArrays, type ArraySource } from './array-source';
import type { MapSource } from './map-sources';
import { sightRaster } from './sight';
import { signalLevels, type Levels, withGetters } from './signal-levels';
import { StationarySums, sumsOf, type Links, type Sums } from './signal-sums';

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

/** One cell's losses to every pixel, with their linear gains computed on first use. */
class Raster {
  /** Computed when a rate first needs it. */
  sight?: Uint8Array;
  private hasGain = false;

  constructor(
    readonly lossDb: Float32Array,
    /** True until the propagation model's refinement has run. */
    readonly isDraft: boolean,
    /** An array for the gains, which may come from a discarded raster. */
    public gainArray?: Float32Array,
  ) {}

  gain(): Float32Array {
    if (!this.hasGain || !this.gainArray) this.gainArray = gainsOf(this.lossDb, this.gainArray);
    this.hasGain = true;
    return this.gainArray;
  }
}

interface LastDraft {
  /** [link] what the draft was computed from. */
  states: { cell: string; lossDb: Links['lossDb'] }[];
  /** The only link that had changed since the previous draft, or -1. */
  moving: number;
  stationary?: StationarySums;
}

/** Computes maps of one floor. It caches each cell's losses, so that an edit recomputes only the changed cells. */
export class CoverageMapper {
  /** The number of cells whose losses the last `map` or `draft` had to compute. */
  recomputedCells = 0;
  private readonly reusedArrays = new ReusedArrays();
  private readonly rasters = new Map<string, Raster>();
  private readonly losses: LossRaster;
  private last: LastDraft = { states: [], moving: -1 };

  constructor(
    private readonly building: Building,
    private readonly floor: number,
    readonly grid: Grid,
  ) {
    this.losses = new LossRaster(building, floor, grid);
  }

  /** The final map. Most levels are computed when they are first read; see `signalLevels`. */
  map(sources: readonly MapSource[], task: Task = NO_TASK): Coverage {
    this.updateRasters(sources, false, subtask(task, 0, 0.5));
    task.report({ share: 0.5 });
    // The second half of the progress goes to the refinement or, if there is none, to summing the levels.
    for (const [i, source] of sources.entries()) {
      finish(this.refine(source), task);
      if (this.losses.refinementOf(source)) task.report({ share: 0.5 + (0.5 * i) / sources.length });
    }
    return this.levels(this.cachedLinks(sources), NEW_ARRAYS);
  }

  /**
   * Like `map`, but faster if only the strongest cell and its RSRP are read. All cells' losses pass through one array,
   * because allocating an array for each would cost more than filling it. Reading any other level computes the losses again.
   */
  mapStrongest(sources: readonly MapSource[], task: Task = NO_TASK): Coverage {
    const { building, losses } = this;
    const sharedLossDb = new Float32Array(this.grid.rows * this.grid.columns);
    const rasters = sources.map((source) => once(() => new Raster(losses.compute(source), false)));
    const links = sources.map((source, i) => this.linksOf(source, rasters[i]));
    const uncachedLinks = sources.map((source, i) => ({
      cell: source.cell,
      get lossDb() {
        task.checkpoint();
        task.report({ share: i / sources.length });
        return losses.compute(source, sharedLossDb);
      },
      get gain() {
        return links[i].gain;
      },
    }));
    const sums = sumsOf(building.radio, uncachedLinks, sharedLossDb.length, NEW_ARRAYS);
    return this.levels(links, NEW_ARRAYS, sums);
  }

  /** Like `map`, for a live view: unrefined cells keep their draft losses. It overwrites the arrays of earlier maps. */
  draft(sources: readonly MapSource[]): Coverage {
    this.updateRasters(sources, true);
    this.reusedArrays.reset();
    const links = this.cachedLinks(sources);
    return this.levels(links, this.reusedArrays, this.sumsWhileMoving(sources, links));
  }

  /** Whether a source of the last `draft` still has its draft losses. */
  needsRefinement(source: MapSource): boolean {
    return this.rasters.get(pathLossKey(source))?.isDraft ?? false;
  }

  /** How far the refinement of the last `draft` has come, or null once the map is final. */
  refinementProgress(sources: readonly MapSource[]): RefinementProgress | null {
    const refinements = sources.flatMap((source) => this.losses.refinementOf(source) ?? []);
    const pending = sources.filter((source) => this.needsRefinement(source)).length;
    const cells = refinements.length;
    return pending > 0 ? { label: refinements[0].label, done: cells - pending, cells } : null;
  }

  /** Refines a source of the last `draft`. The steps may be abandoned at any point. */
  *refine(source: MapSource): Steps {
    const raster = this.rasters.get(pathLossKey(source));
    const refinement = this.losses.refinementOf(source);
    if (!raster?.isDraft || !refinement) return;
    const lossDb = raster.lossDb.slice();
    yield* refinement.refine(source, lossDb);
    this.rasters.set(pathLossKey(source), new Raster(lossDb, false));
  }

  /** Drops the rasters of removed cells and computes those of new cells. With `reuse`, the dropped arrays are used again. */
  private updateRasters(sources: readonly MapSource[], reuse: boolean, task: Task = NO_TASK): void {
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
      const isDraft = losses.refinementOf(source) !== null;
      rasters.set(key, new Raster(losses.draft(source, old?.lossDb), isDraft, old?.gainArray));
      this.recomputedCells++;
    }
  }

  private linksOf(source: MapSource, raster: () => Raster): Links {
    const { building, floor, grid } = this;
    const { cell, equipment, uplinkInterferenceMw } = source;
    return withGetters(
      { cell, equipment, uplinkInterferenceMw },
      {
        lossDb: () => raster().lossDb,
        gain: () => raster().gain(),
        sight: () => (raster().sight ??= sightRaster(building, floor, grid, source, raster().lossDb)),
      },
    );
  }

  /** The links of the last `map` or `draft`. */
  cachedLinks(sources: readonly MapSource[]): Links[] {
    return sources.map((source) => {
      const raster = this.rasters.get(pathLossKey(source)) as Raster;
      return this.linksOf(source, () => raster);
    });
  }

  /** The fast path for dragging. It applies from the second consecutive draft in which the same single cell has changed. */
  private sumsWhileMoving(sources: readonly MapSource[], links: Links[]): Sums | undefined {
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
    const stationary =
      moving >= 0 && moving === last.moving
        ? (last.stationary ?? new StationarySums(this.building.radio, links, moving))
        : undefined;
    this.last = { states, moving, stationary };
    return stationary?.with(links[moving], this.reusedArrays);
  }

  private levels(links: Links[], arrays: ArraySource, sums?: Sums): Coverage {
    const { building, grid } = this;
    const levels = signalLevels(building.radio, links, grid.rows * grid.columns, arrays, sums);
    return Object.assign(levels, { grid });
  }
}
