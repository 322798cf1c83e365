import { pdfFile } from '../../main/formats/drawing/pdf-builder';

/** A page that is nothing but a picture in black and white, as a scanner makes. */
export function scannedPdf() {
  const entries = '/Subtype /Image /Width 64 /Height 32 /BitsPerComponent 1 /ColorSpace /DeviceGray';
  const data = Uint8Array.from({ length: 8 * 32 }, (_, i) => (i % 8 === 3 ? 0 : 255));
  return pdfFile([{ size: [400, 200], content: '400 0 0 200 0 0 cm /X Do', object: { entries, data } }]);
}
