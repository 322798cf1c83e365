import { getDocument, OPS } from 'pdfjs-dist/legacy/build/pdf.mjs';

/** A PDF's text with its spacing evened out, and how many pages and pictures it has. */
export async function readPdf(bytes: Uint8Array) {
  const task = getDocument({ data: new Uint8Array(bytes), verbosity: 0 });
  const pdf = await task.promise;
  const texts: string[] = [];
  let pictures = 0;
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    texts.push(
      (await page.getTextContent()).items
        .map((item) => ('str' in item ? item.str + (item.hasEOL ? ' ' : '') : ''))
        .join(''),
    );
    pictures += (await page.getOperatorList()).fnArray.filter(
      (operator) => operator === OPS.paintImageXObject,
    ).length;
  }
  const pages = pdf.numPages;
  const sizePt = (await pdf.getPage(1)).view.slice(2);
  await task.destroy();
  return {
    text: texts.join(' ').replace(/\s+/g, ' '),
    pages,
    pictures,
    pageTexts: texts.map((text) => text.replace(/\s+/g, ' ')),
    sizePt,
  };
}
