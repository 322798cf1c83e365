import { sum } from 'd3-array';
import { InputError } from '../../base/errors';
import { areaMask } from '../../coverage/coverage-kpis';
import { pixelsOf, zoneMask } from '../../coverage/masks';
import { boxSize } from '../../geometry/box';
import { gridOver, type Grid } from '../../geometry/grid';
import { fromDb } from '../../link/levels';
import { mapExtent } from '../../model/queries';
import type { Scenario, Zone } from '../../model/schema';
import { LossRaster } from '../../propagation/loss-raster';
import { transmitters, type Transmitter } from '../../scene/transmitters';
import type { PlacementProblem, Mount } from './problem';

/** Bounds the memory of the gains that are kept for reuse. */
const MAX_KEPT_GAINS = 30e6;

/** [floor] all of one step, with about `pixels` on a single floor, and fewer on each of several. */
export function evenGrids({ floors }: Scenario, pixels: number): Grid[] {
  const boxes = floors.map(mapExtent);
  const areaM2 = sum(boxes, (box) => boxSize(box)[0] * boxSize(box)[1]);
  return boxes.map((box) => gridOver(box, Math.sqrt(areaM2 / (pixels * Math.sqrt(floors.length)))));
}

/** The points at which layouts are compared: the pixels that count, floor after floor. */
export class Samples {
  readonly count: number;
  /** Each zone with its samples. */
  readonly zones: { zone: Zone; samples: number[] }[] = [];
  private readonly floors: { raster: LossRaster; pixels: number[] }[];
  private readonly kept = new Map<string, Float32Array>();

  constructor(
    private readonly brief: PlacementProblem,
    pixelsWanted: number,
  ) {
    let count = 0;
    this.floors = evenGrids(brief.kept, pixelsWanted).map((grid, index) => {
      const floor = brief.kept.floors[index];
      const mask = areaMask(floor, grid);
      const pixels = pixelsOf(mask);
      const sampleAt = new Int32Array(mask.length);
      for (const pixel of pixels) sampleAt[pixel] = count++;
      for (const zone of floor.zones)
        this.zones.push({
          zone,
          samples: pixelsOf(zoneMask(grid, mask, zone)).map((pixel) => sampleAt[pixel]),
        });
      return { raster: new LossRaster(brief.building, index, grid), pixels };
    });
    if (count === 0)
      throw new InputError('There is nothing to cover: excluded areas and openings fill every floor.');
    this.count = count;
  }

  /** [sample] the path gain as a ratio. */
  gainsFrom(source: Transmitter): Float32Array {
    const gains = new Float32Array(this.count);
    let sample = 0;
    for (const { raster, pixels } of this.floors) {
      const lossDb = raster.compute(source);
      for (const pixel of pixels) gains[sample++] = fromDb(-lossDb[pixel]);
    }
    return gains;
  }

  /** The same for a new cell. */
  gainsAt(mount: Mount): Float32Array {
    const key = `${mount.floor} ${mount.at[0]} ${mount.at[1]} ${mount.azimuthDeg}`;
    const gains = this.kept.get(key) ?? this.gainsFrom(this.sourceAt(mount));
    // Set anew, so that the first key is always the one unused for longest.
    this.kept.delete(key);
    this.kept.set(key, gains);
    if (this.kept.size * this.count > MAX_KEPT_GAINS) this.kept.delete(this.kept.keys().next().value ?? key);
    return gains;
  }

  private sourceAt(mount: Mount): Transmitter {
    const floors = this.floors.map((_, floor) => ({
      cells: floor === mount.floor ? [this.brief.cellAt(mount)] : [],
    }));
    return transmitters(this.brief.building, floors)[0];
  }
}
