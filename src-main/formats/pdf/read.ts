import type { PDFDocumentProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { InputError, messageOf } from '@shared/base/errors';
import type { ParsedBuilding } from '@shared/features/importing/preview';
import { LIMITS } from '@shared/model/limits';
import type { FileBytes } from '@shared/protocol/api';
import { checkFileSize } from '../bytes/size-limits';
import { sheetPreviewer, type Previewer } from '../drawing/preview';
import type { Sheet } from '../drawing/sheet/sheet';
import { loadPdfJs, openPdf, type PdfJs } from './library';
import { readPage } from './page';
import { checkStreams } from './streams';

/** PDF viewers accept this many bytes before the header. */
const HEADER_BYTES = 1024;
/** The number of pages that are searched for a drawing, past covers and notes. */
const PAGES_SEARCHED = 5;
const MIN_PLAN_POINTS = 12;

/** Closes the document after each use, because nothing signals when a parsed file is no longer needed. */
async function withDocument<T>(
  bytes: Uint8Array,
  use: (document: PDFDocumentProxy, pdfJs: PdfJs) => Promise<T>,
): Promise<T> {
  const pdfJs = await loadPdfJs();
  const task = openPdf(pdfJs, bytes);
  try {
    return await use(await task.promise, pdfJs);
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (error instanceof Error && error.name === 'PasswordException')
      throw new InputError('the PDF is protected by a password. Save a copy without one, and import that.');
    throw new InputError(`the PDF is damaged or cut short (${messageOf(error).replace(/\.$/, '')}).`);
  } finally {
    await task.destroy();
  }
}

function hasDrawing({ strokes, scan }: Pick<Sheet, 'strokes' | 'scan'>): boolean {
  return scan !== undefined || strokes.reduce((sum, { line }) => sum + line.length / 2, 0) >= MIN_PLAN_POINTS;
}

/** The page asked for, or else the first with a drawing on it. */
async function readPdfSheet({ name, bytes }: FileBytes, page?: number): Promise<Sheet> {
  const sheet = await withDocument(bytes, async (document, pdfJs) => {
    const pages = document.numPages;
    if (page !== undefined && page > pages)
      throw new InputError(`there is no page ${page}; the PDF has ${pages}.`);
    const first = await readPage(pdfJs, document, page ?? 1);
    if (page !== undefined || hasDrawing(first)) return first;
    for (let next = 2; next <= Math.min(pages, PAGES_SEARCHED); next++) {
      const later = await readPage(pdfJs, document, next);
      if (hasDrawing(later)) return later;
    }
    return first;
  });
  return { ...sheet, format: 'pdf', fileName: name };
}

export async function parsePdf(file: FileBytes): Promise<ParsedBuilding> {
  checkFileSize(file.bytes.length);
  if (!Buffer.from(file.bytes.subarray(0, HEADER_BYTES)).includes('%PDF-'))
    throw new InputError('this is not a PDF file.');
  const { oversizedImages } = await checkStreams(file.bytes);
  const readSheet = async (page?: number): Promise<Sheet> => {
    const sheet = await readPdfSheet(file, page);
    const why = `are over the limit of ${LIMITS.picturePixels / 1e6} million pixels`;
    sheet.findings.skip('images in the file', why, oversizedImages);
    return sheet;
  };
  const first = await readSheet();
  const previewFirst = sheetPreviewer(first);
  // Only one other page is cached, because a set of drawings may have hundreds.
  let other: { page: number; preview: Previewer } | undefined;
  return {
    async preview(options) {
      const { page = first.page } = options;
      if (page === first.page) return previewFirst(options);
      if (other?.page !== page) other = { page, preview: sheetPreviewer(await readSheet(page)) };
      return other.preview(options);
    },
  };
}
