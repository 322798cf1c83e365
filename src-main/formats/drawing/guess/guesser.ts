import type { Box } from '@shared/geometry/box';
import { UNKNOWN_KIND } from '../../../walls/segments/piece';
import type { DefaultMaterialId } from '../../building/materials';
import { piecesOnPlan, wallStrokes, type Layer } from '../sheet/layers';
import type { Sheet } from '../sheet/sheet';
import { measure } from './plausibility';
import { guessScale, type Scale } from './scale';
import { guessCrop } from './views';
import {
  analyseLayer,
  guessMaterial,
  guessWallLayers,
  likelyLayers,
  type LayerAnalysis,
  type WallLayerGuess,
} from './wall-layers';

/** Makes each guess about a sheet when it is first needed, and caches it while the scale stays the same. */
export class Guesser {
  private guessedScale?: Scale;
  private cache = {
    metresPerUnit: NaN,
    analyses: new Map<Layer, LayerAnalysis>(),
    crops: new Map<string, Box | null>(),
  };

  constructor(
    private readonly sheet: Sheet,
    private readonly layers: readonly Layer[],
  ) {}

  scale(): Scale {
    if (this.guessedScale) return this.guessedScale;
    const asDrawn = { metresPerUnit: 1, origin: [0, 0] as [number, number], crop: null };
    const walls = piecesOnPlan(likelyLayers(this.layers).flatMap(wallStrokes), UNKNOWN_KIND, asDrawn);
    const all = piecesOnPlan(this.sheet.strokes, UNKNOWN_KIND, asDrawn);
    return (this.guessedScale = guessScale(this.sheet, measure(walls, all)));
  }

  wallLayers(metresPerUnit: number): WallLayerGuess {
    return guessWallLayers(this.layers, this.analyser(metresPerUnit));
  }

  material(layer: Layer, metresPerUnit: number): DefaultMaterialId {
    return guessMaterial(layer, this.analyser(metresPerUnit));
  }

  crop(wallLayers: readonly Layer[], metresPerUnit: number): Box | null {
    const analysisOf = this.analyser(metresPerUnit);
    const key = JSON.stringify(wallLayers.map(({ name }) => name));
    if (!this.cache.crops.has(key)) {
      const walls = wallLayers.flatMap((layer) => analysisOf(layer).pieces);
      this.cache.crops.set(key, guessCrop(this.sheet, walls, metresPerUnit));
    }
    return this.cache.crops.get(key) ?? null;
  }

  private analyser(metresPerUnit: number): (layer: Layer) => LayerAnalysis {
    if (this.cache.metresPerUnit !== metresPerUnit)
      this.cache = { metresPerUnit, analyses: new Map(), crops: new Map() };
    const { analyses } = this.cache;
    return (layer) => {
      const result = analyses.get(layer) ?? analyseLayer(layer, metresPerUnit);
      analyses.set(layer, result);
      return result;
    };
  }
}
