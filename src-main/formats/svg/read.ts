import type { ParsedBuilding } from '@shared/features/importing/preview';
import type { Affine } from '@shared/geometry/affine';
import type { FileBytes } from '@shared/protocol/api';
import { Findings } from '../building/findings';
import { sheetPreviewer } from '../drawing/preview';
import { PageCollector } from '../drawing/sheet/page-collector';
import { MAX_COORDINATE, type Sheet } from '../drawing/sheet/sheet';
import type { Viewport } from './shapes';
import { fitViewBox, lengthIn } from './values';
import { readSvgRoot } from './xml';

const METRES_PER_PIXEL = 0.0254 / 96;

/** The sheet is in the root element's user units, flipped about the page's middle so that y runs up. */
async function readSvgSheet({ name, bytes }: FileBytes): Promise<Sheet> {
  const findings = new Findings();
  const root = await readSvgRoot(bytes, findings);
  const { viewBoxOf, Walker } = await import('./walker');
  const [widthPx, heightPx] = ['width', 'height'].map((side) => {
    const length = lengthIn(root.getAttribute(side), NaN);
    return length && length > 0 && length < MAX_COORDINATE ? length : null;
  });
  const viewBox = viewBoxOf(root);
  const [x, y, width, height] = viewBox ?? [0, 0, widthPx ?? 0, heightPx ?? 0];
  const pixelsPerUnit = widthPx ? widthPx / width : heightPx ? heightPx / height : 1;
  const ratio = root.getAttribute('preserveAspectRatio') ?? '';
  const [scaleX, , , scaleY] =
    viewBox && widthPx && heightPx
      ? fitViewBox(viewBox, widthPx, heightPx, ratio)
      : [pixelsPerUnit, 0, 0, pixelsPerUnit];

  const stretchY = scaleY / scaleX;
  const flippedAboutY = (2 * y + height) * stretchY;
  const toSheet: Affine = [1, 0, 0, -stretchY, 0, flippedAboutY];
  const far = MAX_COORDINATE;
  const clip =
    width > 0 && height > 0
      ? { minX: x, minY: y * stretchY, maxX: x + width, maxY: (y + height) * stretchY }
      : { minX: -far, minY: -far, maxX: far, maxY: far };
  const collector = new PageCollector(scaleX * METRES_PER_PIXEL, findings);
  const viewport: Viewport = [width, height];
  new Walker(root, collector).visit(root, { toSheet, clip, viewport, style: {}, group: null, path: [] });
  return {
    format: 'svg',
    mayBeModel: true,
    fileName: name,
    ...collector.finish(),
    pageBox: /(mm|cm|in|pt|pc)\s*$/.test(root.getAttribute('width') ?? '') ? clip : undefined,
    toFile: [1, 0, 0, -1 / stretchY, 0, 2 * y + height],
    page: 1,
    pages: 1,
  };
}

export async function parseSvg(file: FileBytes): Promise<ParsedBuilding> {
  return { preview: sheetPreviewer(await readSvgSheet(file)) };
}
