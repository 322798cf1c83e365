import { finish } from '../base/task';
import type { Grid } from '../geometry/grid';
import type { Building } from '../scene/building';
import type { Transmitter } from '../scene/transmitters';
import { pixelByPixel } from './common/defaults';
import type { ModelRaster, Refinement } from './common/model';
import { modelOf } from './models';

/** `pathLoss` from a source to every pixel of a floor, in single precision. */
export class LossRaster {
  private readonly raster: ModelRaster;

  constructor(
    building: Building,
    floor: number,
    private readonly grid: Grid,
  ) {
    const model = modelOf(building.radio);
    this.raster = model.raster?.(building, floor, grid) ?? pixelByPixel(model, building, floor, grid);
  }

  /** The final losses, by pixel. */
  compute(source: Transmitter, out?: Float32Array): Float32Array {
    const draftDb = this.draft(source, out);
    const refinement = this.refinementOf(source);
    if (refinement) finish(refinement.refine(source, draftDb));
    return draftDb;
  }

  /** The losses before the model's refinement. */
  draft(source: Transmitter, out?: Float32Array): Float32Array {
    const lossDb = out ?? new Float32Array(this.grid.rows * this.grid.columns);
    this.raster.fill(source, lossDb);
    return lossDb;
  }

  /** Null if the source's draft is already final. */
  refinementOf(source: Transmitter): Refinement | null {
    const { refinement } = this.raster;
    return refinement?.appliesTo(source) ? refinement : null;
  }
}
