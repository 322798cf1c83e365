import type { Box } from '@shared/geometry/box';
import { UNKNOWN_KIND } from '../../../walls/segments/piece';
import type { MaterialId } from '../sheet/layer-names';
import { piecesOnPlan, wallStrokes, type Layer } from '../sheet/layers';
import type { Sheet } from '../sheet/sheet';
import { measure } from './plausibility';
import { guessScale, type Scale } from './scale';
import { guessCrop } from './views';
import {
  guessMaterial,
  guessWallLayers,
  likelyLayers,
  survey,
  type Survey,
  type WallLayerGuess,
} from './wall-layers';

/** Makes each guess about a sheet when it is first needed, and keeps it while the scale stays the same. */
export class Guesser {
  private guessedScale?: Scale;
  private kept = {
    metresPerUnit: NaN,
    surveys: new Map<Layer, Survey>(),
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
    return guessWallLayers(this.layers, this.surveyor(metresPerUnit));
  }

  material(layer: Layer, metresPerUnit: number): MaterialId {
    return guessMaterial(layer, this.surveyor(metresPerUnit));
  }

  crop(wallLayers: readonly Layer[], metresPerUnit: number): Box | null {
    const surveyOf = this.surveyor(metresPerUnit);
    const key = JSON.stringify(wallLayers.map(({ name }) => name));
    if (!this.kept.crops.has(key)) {
      const walls = wallLayers.flatMap((layer) => surveyOf(layer).pieces);
      this.kept.crops.set(key, guessCrop(this.sheet, walls, metresPerUnit));
    }
    return this.kept.crops.get(key) ?? null;
  }

  private surveyor(metresPerUnit: number): (layer: Layer) => Survey {
    if (this.kept.metresPerUnit !== metresPerUnit)
      this.kept = { metresPerUnit, surveys: new Map(), crops: new Map() };
    const { surveys } = this.kept;
    return (layer) => {
      const result = surveys.get(layer) ?? survey(layer, metresPerUnit);
      surveys.set(layer, result);
      return result;
    };
  }
}
