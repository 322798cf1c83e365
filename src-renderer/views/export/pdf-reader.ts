import { getDocument, PDFWorker, type PDFDocumentLoadingTask } from 'pdfjs-dist/legacy/build/pdf.mjs';
import ReaderWorker from 'pdfjs-dist/legacy/build/pdf.worker.min.mjs?worker&inline';

// Handed in, so that closing one document does not end the worker under the next.
const worker = PDFWorker.create({ port: new ReaderWorker() });

export function openPdf(bytes: Uint8Array): PDFDocumentLoadingTask {
  // The worker takes over the bytes it is given, and the page's policy allows no WebAssembly.
  return getDocument({ data: bytes.slice(), worker, useWasm: false, verbosity: 0 });
}
