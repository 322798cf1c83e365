import { naming } from '@shared/base/errors';
import type { ReportPreferences } from '@shared/features/report/report-options';
import type { Cover } from '@shared/figures/document';
import { unscaledPicture } from '@shared/model/queries';
import { decodePicture } from '../formats/pictures/decode';
import { jpegUrl, resampleBackdrop } from './map-raster';

const MAX_LOGO_SIDE_PX = 900;

/** The logo is redrawn on white, since a PDF ignores a photo's orientation and cannot hold every kind of PNG. */
function logoUrl({ name, base64 }: { name: string; base64: string }): string {
  const raster = naming(name, () => decodePicture(Buffer.from(base64, 'base64')));
  const { widthPx, heightPx } = raster;
  const picture = { ...unscaledPicture({ imageId: 'logo', widthPx, heightPx }), metresPerPixel: 1 };
  const box = { minX: 0, minY: 0, maxX: widthPx, maxY: heightPx };
  const sidePx = Math.min(MAX_LOGO_SIDE_PX, Math.max(widthPx, heightPx));
  return jpegUrl(resampleBackdrop(picture, raster, box, sidePx), 95);
}

export function coverOf({ customer, author, logo }: ReportPreferences): Cover {
  return {
    facts: Object.entries({ 'Prepared for': customer, 'Prepared by': author }).filter(([, value]) => value),
    logoUrl: logo && logoUrl(logo),
  };
}
