import type { PDFDocumentProxy, PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { apply, compose, type Affine } from '@shared/geometry/affine';
import { boxSize, type Box } from '@shared/geometry/box';
import { Findings } from '../building/findings';
import { PageCollector } from '../drawing/sheet/page-collector';
import type { Scan, Sheet } from '../drawing/sheet/sheet';
import type { PdfJs } from './library';
import { Painter, type Mark, type PlacedImage } from './painter';
import { composeScan, imageBox, type Pixels, type Tile } from './scan';

const METRES_PER_POINT = 0.0254 / 72;
/** Images that together cover less of the page than this are logos and symbols. */
const MIN_SCAN_SHARE = 0.1;
/** Images are painted pixel by pixel, so their total area is limited to this many pages. */
const MAX_SCAN_SHARE = 6;

function areaOf(box: Box): number {
  const [width, height] = boxSize(box);
  return width > 0 && height > 0 ? width * height : 0;
}

async function scanOf(
  page: PDFPageProxy,
  images: PlacedImage[],
  box: Box,
  findings: Findings,
): Promise<Scan | undefined> {
  const shares = images.map(({ toSheet }) => areaOf(imageBox(toSheet, box)) / areaOf(box));
  if (shares.reduce((sum, share) => sum + share, 0) < MIN_SCAN_SHARE) {
    findings.skip('images', 'are too small to be the plan', images.length);
    return undefined;
  }
  const tiles: Tile[] = [];
  let covered = 0;
  for (const [i, { source, toSheet }] of images.entries()) {
    if (!(shares[i] > 0) || (covered += shares[i]) > MAX_SCAN_SHARE) {
      findings.skip('images', 'lie off the page or over too many others');
      continue;
    }
    const pixels =
      typeof source === 'string'
        ? await new Promise<Pixels | null>((resolve) =>
            (source.startsWith('g_') ? page.commonObjs : page.objs).get(source, resolve),
          )
        : source;
    if (pixels?.data) tiles.push({ pixels, toSheet });
    else findings.skip('images', 'could not be decoded');
  }
  return composeScan(tiles, box);
}

/** Reads one page as it is shown, with its rotation applied, in points from its lower left corner. */
export async function readPage(
  pdfJs: PdfJs,
  document: PDFDocumentProxy,
  number: number,
): Promise<Omit<Sheet, 'format' | 'fileName'>> {
  const page = await document.getPage(number);
  const { transform, width, height } = page.getViewport({ scale: 1 });
  const toSheet = compose([1, 0, 0, -1, 0, height], transform as Affine);
  const clip: Box = { minX: 0, minY: 0, maxX: width, maxY: height };
  const layers = await document.getOptionalContentConfig();
  const markOf = (properties: unknown): Mark => {
    const { id, ids } = (properties ?? {}) as { id?: string; ids?: string[] };
    const group = layers.getGroup(id ?? ids?.[0]) as { name: string | null } | null;
    return { name: group?.name ?? null, visible: Boolean(layers.isVisible(properties)) };
  };

  const collector = new PageCollector(METRES_PER_POINT, new Findings());
  const names = new Map(Object.entries(pdfJs.OPS).map(([name, code]) => [code, name]));
  const painter = new Painter(collector, { toSheet, clip }, names, markOf);
  const { fnArray, argsArray } = await page.getOperatorList({ annotationMode: pdfJs.AnnotationMode.DISABLE });
  fnArray.forEach((code, i) => painter.run(code, (argsArray[i] as unknown[] | null) ?? []));

  for (const item of (await page.getTextContent()).items) {
    if (!('str' in item) || item.str.trim() === '') continue;
    const placed = compose(toSheet, item.transform as Affine);
    const size = Math.hypot(placed[2], placed[3]);
    collector.addLabel({ at: apply(placed, [0, 0]), text: item.str, size }, clip);
  }
  const annotations = (await page.getAnnotations()) as { subtype: string }[];
  const comments = annotations.filter(({ subtype }) => subtype !== 'Link' && subtype !== 'Popup');
  collector.findings.skip('comments and mark-ups', 'are not part of the drawing', comments.length);
  const scan = await scanOf(page, painter.images, clip, collector.findings);
  return { ...collector.finish(), pageBox: clip, scan, page: number, pages: document.numPages };
}
