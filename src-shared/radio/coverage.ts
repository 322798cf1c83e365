import type { Grid } from '../geometry/grid';
import { once } from '../memo';
import { finish, type Steps } from '../steps';
import type { Building } from './building';
import { emissionKey, takesRoutes } from './dominant-path';
import { gainsOf } from './levels';
import { LossRaster } from './loss-raster';
import { rankStrongest, signalLevels, type Levels, type Links } from './signal-levels';
import type { Transmitter } from './transmitters';

/** Mean levels at each pixel of a floor. */
export interface Coverage extends Levels {
  grid: Grid;
}

interface Raster {
  lossDb: Float32Array;
  gain: () => Float32Array;
  /** It holds the straight line's losses, where the model asks for the dominant path's. */
  rough: boolean;
}

const rasterOf = (lossDb: Float32Array, rough: boolean): Raster => ({
  lossDb,
  gain: once(() => gainsOf(lossDb)),
  rough,
});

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

/** All that a cell's losses depend on, besides the building and the grid. */
const keyOf = (source: Transmitter): string => `${emissionKey(source)} ${source.cell.offsetDb}`;

/** Maps of one floor. Each cell's losses are kept, so that after an edit only the cells that changed are worked out again. */
export class CoverageMapper {
  /** How many cells the last `map` or `draft` had to work out. */
  recomputedCells = 0;
  private rasters = new Map<string, Raster>();
  private readonly losses: LossRaster;

  constructor(
    private readonly building: Building,
    private readonly floor: number,
    readonly grid: Grid,
  ) {
    this.losses = new LossRaster(building, floor, grid);
  }

  /** The levels are worked out as they are read; see `signalLevels`. */
  map(sources: readonly Transmitter[]): Coverage {
    this.keepOnly(sources);
    for (const source of sources) finish(this.refine(source));
    return this.levels(sources);
  }

  /**
   * As `map`, for a reader who wants only the strongest cell and its RSRP. The cells' losses pass through one array, since
   * fresh memory for each costs more than filling it. Reading any other level works them out again.
   */
  mapStrongest(sources: readonly Transmitter[]): Coverage {
    const { building, grid, losses } = this;
    const passing = losses.blank();
    const ranked = rankStrongest(
      building.radio,
      sources.map((source) => ({
        cell: source.cell,
        get lossDb() {
          return losses.of(source, passing);
        },
      })),
      passing.length,
    );
    const links = sources.map((source) =>
      linksOf(
        source,
        once(() => rasterOf(losses.of(source), false)),
      ),
    );
    return Object.assign(signalLevels(building.radio, links, passing.length, ranked), { grid });
  }

  /** As `map`, but a cell that is not refined yet has its multi-wall losses in place of its dominant paths. */
  draft(sources: readonly Transmitter[]): Coverage {
    this.keepOnly(sources);
    return this.levels(sources);
  }

  /** Of a source of the last `draft`. */
  isRough(source: Transmitter): boolean {
    return this.rasters.get(keyOf(source))?.rough ?? false;
  }

  /** Finds the dominant paths of a source of the last `draft`. It may be given up at any step. */
  *refine(source: Transmitter): Steps {
    const raster = this.rasters.get(keyOf(source));
    if (!raster?.rough) return;
    const lossDb = raster.lossDb.slice();
    yield* this.losses.takeCheaperRoutes(source, lossDb);
    this.rasters.set(keyOf(source), rasterOf(lossDb, false));
  }

  private keepOnly(sources: readonly Transmitter[]): void {
    const previous = this.rasters;
    this.rasters = new Map();
    this.recomputedCells = 0;
    for (const source of sources) {
      const key = keyOf(source);
      if (!previous.has(key)) {
        previous.set(
          key,
          rasterOf(this.losses.straight(source), takesRoutes(this.building, source, this.floor)),
        );
        this.recomputedCells++;
      }
      this.rasters.set(key, previous.get(key) as Raster);
    }
  }

  private levels(sources: readonly Transmitter[]): Coverage {
    const { grid } = this;
    const links = sources.map((source) => {
      const raster = this.rasters.get(keyOf(source)) as Raster;
      return linksOf(source, () => raster);
    });
    return Object.assign(signalLevels(this.building.radio, links, grid.rows * grid.columns), { grid });
  }
}
