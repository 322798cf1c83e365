import { cached } from '@shared/base/memo';
import type { Box } from '@shared/geometry/box';
import type { Layer } from '../sheet/layers';
import type { Sheet } from '../sheet/sheet';
import { guessCrop } from './views';
import { analyseLayer } from './wall-layers';

/** Caches the slow guesses about a sheet at one scale, because the planner previews it under many options. */
export class Guesser {
  readonly analysisOf = cached((layer: Layer) => analyseLayer(layer, this.metresPerUnit));
  private readonly crops = new Map<string, Box | null>();

  constructor(
    private readonly sheet: Sheet,
    readonly metresPerUnit: number,
  ) {}

  crop(wallLayers: readonly Layer[]): Box | null {
    const key = JSON.stringify(wallLayers.map(({ name }) => name));
    if (!this.crops.has(key)) {
      const walls = wallLayers.flatMap((layer) => this.analysisOf(layer).pieces);
      this.crops.set(key, guessCrop(this.sheet, walls, this.metresPerUnit));
    }
    return this.crops.get(key) ?? null;
  }
}
