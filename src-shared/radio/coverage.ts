import type { Grid } from '../geometry/grid';
import type { Building } from './building';
import { emissionKey } from './dominant-path';
import { fromDb } from './levels';
import { LossRaster } from './loss-raster';
import { signalLevels, type Levels, type Links } from './signal-levels';
import type { Transmitter } from './transmitters';

/** Mean levels at each pixel of a floor. */
export interface Coverage extends Levels {
  grid: Grid;
}

type Raster = Omit<Links, 'cell'>;

/** Maps of one floor. Each cell's losses are kept, so that after an edit only the cells that changed are worked out again. */
export class CoverageMapper {
  /** How many cells the last `map` had to work out. */
  recomputedCells = 0;
  private rasters = new Map<string, Raster>();
  private readonly losses: LossRaster;

  constructor(
    private readonly building: Building,
    floor: number,
    readonly grid: Grid,
  ) {
    this.losses = new LossRaster(building, floor, grid);
  }

  map(sources: readonly Transmitter[]): Coverage {
    const { grid } = this;
    const previous = this.rasters;
    this.rasters = new Map();
    this.recomputedCells = 0;
    const links = sources.map((source) => {
      const key = `${emissionKey(source)} ${source.cell.offsetDb}`;
      const raster = previous.get(key) ?? this.rasterOf(source);
      this.rasters.set(key, raster);
      return { ...raster, cell: source.cell };
    });
    return { grid, ...signalLevels(this.building.radio, links, grid.rows * grid.columns) };
  }

  private rasterOf(source: Transmitter): Raster {
    const lossDb = this.losses.of(source);
    const gain = new Float32Array(lossDb.length);
    for (let pixel = 0; pixel < gain.length; pixel++) gain[pixel] = fromDb(-lossDb[pixel]);
    this.recomputedCells++;
    return { lossDb, gain };
  }
}
