import { getDocument, PDFWorker, type PDFDocumentLoadingTask } from 'pdfjs-dist/legacy/build/pdf.mjs';
import ReaderWorker from 'pdfjs-dist/legacy/build/pdf.worker.min.mjs?worker&inline';

// All documents share this worker. If pdf.js owned it, closing one document would end the worker that the next one uses.
const worker = PDFWorker.create({ port: new ReaderWorker() });

export function openPdf(bytes: Uint8Array): PDFDocumentLoadingTask {
  // The bytes are copied because they are transferred to the worker. The page's content security policy allows no WebAssembly.
  return getDocument({ data: bytes.slice(), worker, useWasm: false, verbosity: 0 });
}
