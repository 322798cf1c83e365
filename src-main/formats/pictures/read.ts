import { newScenario } from '@shared/editing/new-scenario';
import type { ParsedBuilding } from '@shared/features/importing/preview';
import { apply } from '@shared/geometry/affine';
import { DEFAULT_MATERIALS } from '@shared/model/materials';
import { pictureToPlan, unscaledPicture } from '@shared/model/queries';
import type { FileBytes } from '@shared/protocol/api';
import { detectWalls } from '../../walls/raster/detect';
import { nameOfFile } from '../building/conventions';
import { decodePicture } from './decode';

const IMAGE_ID = 'picture';

/** Imports a picture as the backdrop, with the walls that can be detected on it. */
export function parsePicture({ name, bytes }: FileBytes): ParsedBuilding {
  const raster = decodePicture(bytes);
  const guessed = unscaledPicture({ imageId: IMAGE_ID, widthPx: raster.widthPx, heightPx: raster.heightPx });
  const [material] = DEFAULT_MATERIALS;
  return {
    preview({ metresPerUnit }) {
      const picture = metresPerUnit ? { ...guessed, metresPerPixel: metresPerUnit, scaled: true } : guessed;
      const toPlan = pictureToPlan(picture);
      const walls = detectWalls(raster, picture).map(({ from, to }) => ({
        from: apply(toPlan, from),
        to: apply(toPlan, to),
        material: material.id,
      }));
      const floors = [{ name: 'Ground floor', picture, walls }];
      return {
        format: 'picture',
        scenario: newScenario({ name: nameOfFile(name), floors }),
        images: [{ id: IMAGE_ID, bytes }],
        metresPerUnit: picture.metresPerPixel,
        scaleReason: metresPerUnit
          ? 'The scale was given.'
          : 'A picture has no scale, so this one is a guess. Set the true one before a run.',
        sheet: null,
        accessPoints: 0,
        skipped: [],
        warnings: [
          `The walls were detected from dark strokes, and are all ${material.name.toLowerCase()}. Check them.`,
        ],
      };
    },
  };
}
