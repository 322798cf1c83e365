import type { PDFDocumentLoadingTask } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { once } from '@shared/base/memo';
import { LIMITS } from '@shared/model/limits';

export type PdfJs = typeof import('pdfjs-dist/legacy/build/pdf.mjs');

/** The decoders for fax, JBIG2 and JPEG 2000 scans, inlined because a bundled worker has no files beside it. */
const DECODERS: Partial<Record<string, () => Promise<{ default: string }>>> = {
  'jbig2.wasm': () => import('pdfjs-dist/wasm/jbig2.wasm?url&inline'),
  'openjpeg.wasm': () => import('pdfjs-dist/wasm/openjpeg.wasm?url&inline'),
};

class InlinedData {
  async fetch({ filename }: { filename: string }): Promise<Uint8Array> {
    const load = DECODERS[filename];
    if (!load) throw new Error(`${filename} is not bundled.`);
    const url = (await load()).default;
    return new Uint8Array(Buffer.from(url.slice(url.indexOf(',') + 1), 'base64'));
  }
}

export const loadPdfJs = once(async (): Promise<PdfJs> => {
  // As it loads, pdf.js warns that it has no canvas to paint on, before its verbosity can be set.
  const { warn } = console;
  console.warn = (...parts: unknown[]): void => {
    if (!/^Warning: Cannot (load|polyfill|access)/.test(String(parts[0]))) warn(...parts);
  };
  try {
    // Importing the worker module here makes pdf.js run in this thread, so that it looks for no worker file.
    // @ts-expect-error The package has no types for its worker module.
    await import('pdfjs-dist/legacy/build/pdf.worker.mjs');
    return await import('pdfjs-dist/legacy/build/pdf.mjs');
  } finally {
    console.warn = warn;
  }
});

export function openPdf(pdfJs: PdfJs, bytes: Uint8Array): PDFDocumentLoadingTask {
  return pdfJs.getDocument({
    // pdf.js gets a copy, because it detaches the buffer that it is given.
    data: new Uint8Array(bytes),
    verbosity: pdfJs.VerbosityLevel.ERRORS,
    BinaryDataFactory: InlinedData,
    useWorkerFetch: false,
    useSystemFonts: false,
    disableFontFace: true,
    isOffscreenCanvasSupported: false,
    isImageDecoderSupported: false,
    maxImageSize: LIMITS.picturePixels,
  });
}
