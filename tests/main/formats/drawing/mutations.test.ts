import { describe, expect, it } from 'vitest';
import { parseDxf } from '@main/formats/dxf/read';
import { parsePdf } from '@main/formats/pdf/read';
import { parseSvg } from '@main/formats/svg/read';
import { readScenario } from '@shared/loading/read-scenario';
import { expectNoCrash, L_SHAPE, mutateFile } from '../support';
import { arc, binaryDxfFile, dxfFile, entity, insert, line, polyline, rectangle, text } from './dxf-builder';
import { pdfFile, pdfPath, pdfText } from './pdf-builder';

const ROUNDS = 100;

const DRAWING = {
  layers: [{ name: 'WALL' }],
  blocks: [
    { name: 'B', base: [1, 1], entities: [line('0', [0, 0], [0, 0.9]), arc('0', [0, 0], 0.9, 0, 90)] },
  ],
  entities: [
    polyline('WALL', L_SHAPE, true),
    polyline('WALL', [
      [0.2, 0.2, 0.3],
      [19.8, 0.2],
      [19.8, 4.8],
    ]),
    rectangle('0', 1, 1, 3, 2),
    insert('DOOR', 'B', [4, 4], 41, 1, 50, 30, 70, 2, 44, 3),
    text('T', [2, 2], 0.3, 'Hall'),
    entity('ELLIPSE', 'WALL', 10, 3, 20, 8, 11, 2, 21, 0, 40, 0.5),
    entity('SPLINE', 'WALL', 71, 1, 40, 0, 40, 0, 40, 1, 40, 1, 10, 0, 20, 0, 10, 5, 20, 5),
  ],
};
const PDF = pdfFile(
  [
    {
      content: `${pdfText('1:100')} q 600 0 0 400 0 0 cm /X Do Q 28 0 0 28 30 30 cm /OC /L0 BDC ${pdfPath(L_SHAPE)} EMC [1 2] 0 d 0 0 9 9 re W n 1 1 m 2 5 4 5 6 1 c B`,
      object: {
        entries: '/Subtype /Image /Width 8 /Height 4 /BitsPerComponent 1 /ColorSpace /DeviceGray',
        data: 'plan',
      },
    },
  ],
  [{ name: 'Walls' }],
);
const SVG = `<svg viewBox="0 0 30 20" width="300mm"><style>.a{stroke:#000;stroke-width:0.2}</style><g id="walls" class="a" transform="rotate(5 1 1) scale(1.1)">
  <polygon id="p" points="${L_SHAPE.join(' ')}"/><path d="M1 1a3 2 10 0 1 6 0c1 1 2 2 3 0z"/></g><use href="#p" x="2"/><rect width="4" height="3" rx="1"/>
  <text x="2" y="3" font-size="1">1:100</text></svg>`;

describe('a damaged file gives a valid scenario or an input error', () => {
  it.each([
    ['DXF', parseDxf, dxfFile(DRAWING).bytes],
    ['binary DXF', parseDxf, binaryDxfFile(DRAWING).bytes],
    ['PDF', parsePdf, PDF.bytes],
    ['SVG', parseSvg, Buffer.from(SVG)],
  ] as const)('%s', async (_, parse, bytes) => {
    const accepted = await expectNoCrash(
      ROUNDS,
      async (seed) => {
        const { scenario } = await (
          await parse({ name: 'plan', bytes: mutateFile(bytes, seed) })
        ).preview({});
        expect(() => readScenario(JSON.parse(JSON.stringify(scenario)))).not.toThrow();
        expect(scenario.floors).toHaveLength(1);
      },
      // Such a message would blame the file for a bug in the reader.
      /floors\[|Cannot read prop|is not a function|not iterable/,
    );
    expect(accepted).toBeGreaterThan(ROUNDS / 10);
  });
});
