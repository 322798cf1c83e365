import { sum } from 'd3-array';
import { InputError } from '../../../base/errors';
import { areaMask, pixelsOf, zoneMask } from '../../../coverage/masks';
import { boxSize, type Box } from '../../../geometry/box';
import { gridOver, type Grid } from '../../../geometry/grid';
import { fromDb } from '../../../link/levels';
import { mapExtent } from '../../../model/queries';
import type { Scenario, Zone } from '../../../model/schema';
import { LossRaster } from '../../../propagation/loss-raster';
import { transmitters, type Transmitter } from '../../../scene/transmitters';
import type { PlacementProblem, Mount } from '../problem';

/** Bounds the memory of the gains that are cached for reuse. */
const MAX_CACHED_GAINS = 30e6;

/** The step that spreads about `points` points over a single floor's box. Each of several floors gets fewer. */
export function evenStepM(boxes: Box[], points: number): number {
  const areaM2 = sum(boxes, (box) => boxSize(box)[0] * boxSize(box)[1]);
  return Math.sqrt(areaM2 / (points * Math.sqrt(boxes.length)));
}

export function evenGrids({ floors }: Scenario, pixels: number): Grid[] {
  const boxes = floors.map(mapExtent);
  return boxes.map((box) => gridOver(box, evenStepM(boxes, pixels)));
}

/** The points at which layouts are compared: the pixels that need coverage, floor after floor. */
export class Samples {
  readonly count: number;
  /** Each zone with its samples. */
  readonly zones: { zone: Zone; samples: number[] }[] = [];
  /** [floor] its samples. */
  readonly byFloor: number[][] = [];
  private readonly floors: { raster: LossRaster; pixels: number[] }[];
  private readonly cache = new Map<string, Float32Array>();

  constructor(
    private readonly problem: PlacementProblem,
    pixelsWanted: number,
    private readonly cacheShare: number,
  ) {
    let count = 0;
    this.floors = evenGrids(problem.baseScenario, pixelsWanted).map((grid, index) => {
      const floor = problem.baseScenario.floors[index];
      const mask = areaMask(floor, grid);
      const pixels = pixelsOf(mask);
      const sampleAt = new Int32Array(mask.length);
      for (const pixel of pixels) sampleAt[pixel] = count++;
      this.byFloor.push(pixels.map((pixel) => sampleAt[pixel]));
      const samplesIn = (zone: Zone) => pixelsOf(zoneMask(grid, mask, zone)).map((pixel) => sampleAt[pixel]);
      for (const zone of floor.zones) this.zones.push({ zone, samples: samplesIn(zone) });
      return { raster: new LossRaster(problem.building(), index, grid), pixels };
    });
    if (count === 0)
      throw new InputError('There is nothing to cover: excluded areas and openings fill every floor.');
    this.count = count;
  }

  /** [sample] each zone's amount, spread evenly over its samples. */
  spread(amountOf: (zone: Zone) => number): Float64Array {
    const amounts = new Float64Array(this.count);
    for (const { zone, samples } of this.zones)
      for (const sample of samples) amounts[sample] += amountOf(zone) / samples.length;
    return amounts;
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

  /** [sample] the path gain from a new cell at `mount`. */
  gainsAt(mount: Mount): Float32Array {
    const key = `${mount.floor} ${mount.at[0]} ${mount.at[1]} ${mount.azimuthDeg}`;
    const gains = this.cache.get(key) ?? this.gainsFrom(this.sourceAt(mount));
    // The entry is inserted again, so that the first key is always the least recently used.
    this.cache.delete(key);
    this.cache.set(key, gains);
    if (this.cache.size * this.count > this.cacheShare * MAX_CACHED_GAINS)
      this.cache.delete(this.cache.keys().next().value ?? key);
    return gains;
  }

  private sourceAt(mount: Mount): Transmitter {
    const floors = this.floors.map((_, floor) => ({
      cells: floor === mount.floor ? [this.problem.cellAt(mount)] : [],
    }));
    return transmitters(this.problem.building(), floors)[0];
  }
}
