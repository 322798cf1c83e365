import { dxfText, line, rectangle, text } from '../../main/formats/drawing/dxf-builder';

/** A 30 x 18 m building in millimetres with double-drawn walls, a glass screen and furniture. */
export function officeDxf() {
  const partition = (x: number) => [
    line('A-WALL', [x, 200], [x, 12_000]),
    line('A-WALL', [x + 150, 200], [x + 150, 12_000]),
  ];
  return dxfText({
    units: 'mm',
    entities: [
      rectangle('A-WALL', 0, 0, 30_000, 18_000),
      rectangle('A-WALL', 200, 200, 29_800, 17_800),
      ...[10_000, 20_000].flatMap(partition),
      line('SCREEN', [22_000, 14_000], [28_000, 14_000]),
      rectangle('A-FURN', 3000, 3000, 4600, 3800),
      text('A-TEXT', [5000, 9000], 500, 'Workshop'),
    ],
  });
}
