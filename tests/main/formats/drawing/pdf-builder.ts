import { deflateSync } from 'node:zlib';

export interface Page {
  content: string;
  size?: [number, number];
  /** More entries for the page's dictionary. */
  extra?: string;
  /** Drawn by `/X Do`. */
  object?: { entries: string; data: Uint8Array | string; raw?: boolean };
}

/** A PDF with the font /F, and a layer /L0, /L1 and so on for each one listed. */
export function pdfFile(pages: Page[], layers: { name: string; off?: boolean }[] = []) {
  const objects: string[] = ['', '', '<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>'];
  const add = (body: string) => `${objects.push(body)} 0 R`;
  const stream = (entries: string, data: Uint8Array | string) => {
    const body = Buffer.from(data).toString('latin1');
    return add(`<< ${entries} /Length ${body.length} >>\nstream\n${body}\nendstream`);
  };
  const groups = layers.map(({ name }) => add(`<< /Type /OCG /Name (${name}) >>`));
  const kids = pages.map(({ content, size = [842, 595], extra = '', object }) => {
    const drawn =
      object &&
      (object.raw
        ? stream(object.entries, object.data)
        : stream(`${object.entries} /Filter /FlateDecode`, deflateSync(object.data)));
    const resources = `/Font << /F 3 0 R >> /Properties << ${groups.map((group, i) => `/L${i} ${group}`).join(' ')} >> ${drawn ? `/XObject << /X ${drawn} >>` : ''}`;
    return add(
      `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 ${size.join(' ')}] ${extra} /Resources << ${resources} >> /Contents ${stream('', content)} >>`,
    );
  });
  const off = groups.filter((_, i) => layers[i].off);
  objects[0] = `<< /Type /Catalog /Pages 2 0 R /OCProperties << /OCGs [${groups.join(' ')}] /D << /OFF [${off.join(' ')}] >> >> >>`;
  objects[1] = `<< /Type /Pages /Count ${kids.length} /Kids [${kids.join(' ')}] >>`;

  let file = '%PDF-1.7\n';
  const rows = objects.map((body, i) => {
    const row = `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${i + 1} 0 obj\n${body}\nendobj\n`;
    return row;
  });
  const size = objects.length + 1;
  file += `xref\n0 ${size}\n0000000000 65535 f \n${rows.join('')}trailer\n<< /Size ${size} /Root 1 0 R >>\nstartxref\n${file.length}\n%%EOF\n`;
  return { name: 'plan.pdf', bytes: new Uint8Array(Buffer.from(file, 'latin1')) };
}

export function pdfPath(points: number[][], painting = 's') {
  return `${points.map(([x, y], i) => `${x.toFixed(4)} ${y.toFixed(4)} ${i ? 'l' : 'm'}`).join(' ')} ${painting}\n`;
}

export function pdfText(words: string, x = 20, y = 20) {
  return `BT /F 10 Tf ${x} ${y} Td (${words}) Tj ET\n`;
}
