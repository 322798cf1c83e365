import { describe, expect, it } from 'vitest';
import { parseDxf } from '@main/formats/dxf/read';
import { InputError } from '@shared/base/errors';
import { apply } from '@shared/geometry/affine';
import { L_SHAPE } from '../support';
import {
  arc,
  binaryDxfFile,
  dxfFile,
  dxfText,
  entity,
  insert,
  line,
  polyline,
  rectangle,
  text,
  UPSIDE_DOWN,
  type Drawing,
  type Tags,
} from './dxf-builder';
import { floorOf, previewDxf, sidesOf, skippedCount, wallBox, wallLayers, wallsOf } from './plans';

const read = (drawing: Drawing) => previewDxf(drawing, { metresPerUnit: 1, crop: null });
const boxOf = async (...entities: Tags[]) => wallBox(await read({ entities }));
const fromBytes = async (bytes: Uint8Array) => parseDxf({ name: 'plan.dxf', bytes }).preview({});
const ROOM = polyline('WALL', L_SHAPE, true);

describe('shapes', () => {
  it('keep the handedness and coordinates of an L', async () => {
    const preview = await previewDxf({ entities: [ROOM] });
    expect(wallsOf(preview)).toEqual(sidesOf(L_SHAPE));
    expect(floorOf(preview).source).toEqual({ name: 'plan.dxf', toDrawing: [1, 0, 0, 1, 0, 0] });
  });

  it('bulge to the right of their way where the bulge is positive, on the closing side too', async () => {
    expect(
      await boxOf(
        polyline('WALL', [
          [0, 0, 1],
          [10, 0],
        ]),
      ),
    ).toEqual([0, -5, 10, 0]);
    expect(
      await boxOf(
        polyline('WALL', [
          [0, 0, -1],
          [10, 0],
        ]),
      ),
    ).toEqual([0, 0, 10, 5]);
    expect(
      await boxOf(
        polyline(
          'WALL',
          [
            [0, 0],
            [10, 0, 1],
          ],
          true,
        ),
      ),
    ).toEqual([0, 0, 10, 5]);
    const vertices = [
      ...entity('VERTEX', 'WALL', 10, 0, 20, 0, 42, 1),
      ...entity('VERTEX', 'WALL', 10, 10, 20, 0),
    ];
    expect(await boxOf(entity('POLYLINE', 'WALL', 66, 1, ...vertices, 0, 'SEQEND'))).toEqual([0, -5, 10, 0]);
  });

  it('are mirrored in x under the extrusion (0, 0, -1), except those given in world coordinates', async () => {
    expect(await boxOf(arc('WALL', [10, 0], 4, 0, 90))).toEqual([10, 0, 14, 4]);
    expect(await boxOf(arc('WALL', [10, 0], 4, 0, 90, ...UPSIDE_DOWN))).toEqual([-14, 0, -10, 4]);
    expect(await boxOf(rectangle('WALL', 2, 1, 8, 5, ...UPSIDE_DOWN))).toEqual([-8, 1, -2, 5]);
    expect(await boxOf(line('WALL', [2, 1], [8, 5], ...UPSIDE_DOWN))).toEqual([2, 1, 8, 5]);
    const quarter = [10, 10, 20, 0, 11, 6, 21, 0, 40, 0.5, 41, 0, 42, Math.PI / 2];
    expect(await boxOf(entity('ELLIPSE', 'WALL', ...quarter))).toEqual([10, 0, 16, 3]);
    expect(await boxOf(entity('ELLIPSE', 'WALL', ...quarter, ...UPSIDE_DOWN))).toEqual([10, -3, 16, 0]);
  });

  it('include circles, and arcs that pass 0 degrees', async () => {
    expect(await boxOf(entity('CIRCLE', 'WALL', 10, 1, 20, 2, 40, 5))).toEqual([-4, -3, 6, 7]);
    expect(await boxOf(arc('WALL', [0, 0], 5, 270, 90))).toEqual([0, -5, 5, 5]);
  });

  it('include rational splines, and those with only fit points', async () => {
    const knots = [0, 0, 0, 1, 1, 1].flatMap((knot) => [40, knot]);
    const controls = [10, 10, 20, 0, 41, 1, 10, 10, 20, 10, 41, Math.SQRT1_2, 10, 0, 20, 10, 41, 1];
    const { walls } = floorOf(
      await read({ entities: [entity('SPLINE', 'WALL', 71, 2, ...knots, ...controls)] }),
    );
    expect(walls.length).toBeGreaterThan(8);
    for (const { from } of walls) expect(Math.hypot(...from)).toBeCloseTo(10, 2);
    expect(await boxOf(entity('SPLINE', 'WALL', 11, 0, 21, 0, 11, 5, 21, 3, 11, 10, 21, 0))).toEqual([
      0, 0, 10, 3,
    ]);
  });

  it('include multilines', async () => {
    const vertex = (x: number) => [
      11,
      x,
      21,
      0,
      12,
      1,
      22,
      0,
      13,
      0,
      23,
      1,
      ...[0, 0.3].flatMap((offset) => [74, 2, 41, offset, 41, 0, 75, 0]),
    ];
    expect(
      wallsOf(await read({ entities: [entity('MLINE', 'WALL', 71, 1, ...vertex(0), ...vertex(9))] })),
    ).toEqual([[0, 0.15, 9, 0.15]]);
  });

  it('include the boundaries of hatches, where a wall layer has nothing else', async () => {
    const ring = [
      92, 2, 72, 0, 73, 1, 93, 4, 10, 0, 20, 0, 10, 8, 20, 0, 10, 8, 20, 0.2, 10, 0, 20, 0.2, 97, 0,
    ];
    const clockwise = [92, 1, 93, 1, 72, 2, 10, 0, 20, -5, 40, 4, 50, 0, 51, 90, 73, 0, 97, 0];
    const hatch = (path: Tags) =>
      entity('HATCH', 'WALL', 10, 0, 20, 0, 91, 1, ...path, 75, 0, 98, 1, 10, 99, 20, 99);
    expect(wallsOf(await read({ entities: [hatch(ring)] }))).toEqual([[0, 0.1, 8, 0.1]]);
    expect(await boxOf(hatch(clockwise))).toEqual([0, -9, 4, -5]);
  });

  it('are counted where they are not taken', async () => {
    const preview = await read({
      entities: [
        ROOM,
        entity('HATCH', 'WALL'),
        entity('3DSOLID', 'WALL'),
        entity('LINE', 'WALL', 10, 'x', 20, 0),
      ],
    });
    expect([/hatches/, /3DSOLID/, /impossible/].map((kind) => skippedCount(preview, kind))).toEqual([
      1, 1, 1,
    ]);
  });
});

describe('blocks', () => {
  const blocks = [
    { name: 'Bar', base: [1, 1], entities: [line('0', [1, 1], [3, 1])] },
    { name: 'Outer', entities: [insert('0', 'BAR', [1, 0], 50, 90)] },
  ];
  const placed = async (...entities: Tags[]) => wallsOf(await read({ blocks, entities }));

  it('are placed by their base point, scale and rotation, nested or not', async () => {
    expect(await placed(insert('WALL', 'Bar', [10, 5], 41, 2, 50, 90))).toEqual([[10, 5, 10, 9]]);
    expect(await placed(insert('WALL', 'Outer', [10, 5], 41, 2, 42, 3, 50, 90))).toEqual([[4, 7, 10, 7]]);
  });

  it('are mirrored by a negative scale or by their extrusion', async () => {
    expect(await placed(insert('WALL', 'Bar', [10, 5], 41, -1))).toEqual([[8, 5, 10, 5]]);
    expect(await placed(insert('WALL', 'Bar', [10, 5], ...UPSIDE_DOWN))).toEqual([[-12, 5, -10, 5]]);
  });

  it('form arrays whose spacing is turned but not scaled', async () => {
    const array = insert('WALL', 'Bar', [0, 0], 41, 2, 50, 90, 70, 2, 71, 2, 44, 6, 45, 3);
    expect(await placed(array)).toEqual([
      [-3, 0, -3, 4],
      [-3, 6, -3, 10],
      [0, 0, 0, 4],
      [0, 6, 0, 10],
    ]);
  });

  it('pass their layer on only to what is on layer 0', async () => {
    const mixed = { name: 'B', entities: [line('0', [0, 0], [5, 0]), line('FURNITURE', [0, 2], [5, 2])] };
    const preview = await read({ blocks: [mixed], entities: [insert('WALL', 'B', [0, 0])] });
    expect(wallsOf(preview)).toEqual([[0, 0, 5, 0]]);
    expect(floorOf(preview).linework!.lines).toEqual([[0, 2, 5, 2]]);
  });

  it('that are missing are counted', async () => {
    const preview = await read({ entities: [ROOM, insert('0', 'Gone', [0, 0])] });
    expect(wallsOf(preview)).toEqual(sidesOf(L_SHAPE));
    expect(skippedCount(preview, /not defined/)).toBe(1);
  });

  it('that contain themselves through another are refused', async () => {
    const blocks = ['AB', 'BA'].map(([name, other]) => ({
      name,
      entities: [ROOM, insert('0', other, [1, 1])],
    }));
    await expect(async () => read({ blocks, entities: [insert('0', 'A', [0, 0])] })).rejects.toThrow(
      'the block "A" contains itself',
    );
  });
});

describe('what is not shown', () => {
  const layers = [
    { name: 'Wall-Old', frozen: true },
    { name: 'WALL-NEW', off: true },
  ];

  it('is left out and counted: frozen and off layers, invisible entities and paper space', async () => {
    const across = (layer: string, ...more: Tags) => line(layer, [3, 0], [3, 12], ...more);
    const preview = await read({
      layers,
      entities: [ROOM, across('WALL-OLD'), across('WALL-NEW'), across('WALL', 60, 1), across('WALL', 67, 1)],
    });
    expect(wallsOf(preview)).toEqual(sidesOf(L_SHAPE));
    expect(floorOf(preview).linework!.lines).toEqual([]);
    expect([/frozen/, /invisible/, /paper space/].map((kind) => skippedCount(preview, kind))).toEqual([
      2, 1, 1,
    ]);
  });

  it('is all of a block on a frozen layer, but only the layer-0 part of one on a layer that is off', async () => {
    const blocks = [{ name: 'B', entities: [line('WALL', [0, 0], [5, 0]), line('0', [0, 2], [5, 2])] }];
    const preview = await read({
      layers,
      blocks,
      entities: [insert('Wall-Old', 'B', [0, 10]), insert('WALL-NEW', 'B', [0, 0])],
    });
    expect(wallsOf(preview)).toEqual([[0, 0, 5, 0]]);
  });
});

describe('text', () => {
  it('becomes labels, without formatting codes', async () => {
    const paragraph = entity(
      'MTEXT',
      'T',
      10,
      2,
      20,
      9,
      40,
      0.3,
      3,
      '{\\fArial|b1;Meeting ',
      1,
      'room}\\P\\H0.7x;12 m\\U+00B2',
    );
    const { labels } = floorOf(
      await read({ entities: [ROOM, text('T', [1, 2], 0.25, '%%uLobby 90%%d'), paragraph] }),
    ).linework!;
    expect(labels).toEqual([
      { at: [1, 2], text: 'Lobby 90°', sizeM: 0.25 },
      { at: [2, 8.7], text: 'Meeting room', sizeM: 0.3 },
      { at: [2, 8.2], text: '12 m²', sizeM: 0.3 },
    ]);
  });

  it.each([
    ['AC1015', 'ANSI_1251', '\xd1\xf2\xe5\xed\xfb', 'Стены'],
    ['AC1018', 'ANSI_936', '\xc7\xbd', '墙'],
    ['AC1015', 'ANSI_932', '\x95\xc7', '壁'],
    ['AC1009', 'ansi_1252', 'W\xe4nde', 'Wände'],
    ['AC1021', 'ANSI_1251', 'W\xc3\xa4nde', 'Wände'],
    ['AC1015', 'ANSI_1252', '\\U+5899', '墙'],
    ['AC1015', 'ANSI_1252', '\\M+5C7BD', '墙'],
  ])('of %s in %s is decoded', async (version, codePage, written, name) => {
    const source = dxfText({
      version,
      codePage,
      entities: [polyline(written, L_SHAPE, true), rectangle('X', 1, 1, 3, 3)],
    });
    expect(wallLayers(await fromBytes(Buffer.from(source, 'latin1')))).toEqual([name]);
  });
});

describe('files', () => {
  const drawing = { entities: [ROOM] };
  const source = dxfText(drawing);

  it.each<[string, Uint8Array]>([
    ['a byte-order mark', Buffer.from(`\ufeff${source}`)],
    ['UTF-16', Buffer.from(`\ufeff${source}`, 'utf16le')],
    ['CRLF', Buffer.from(source.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(source.replaceAll('\n', '\r'))],
    ['padding and a comment', Buffer.from(`\n999\nmade by hand\n${source.replaceAll('\n', ' \n  ')}\x1a`)],
    ['binary tags', binaryDxfFile(drawing).bytes],
  ])('with %s read the same', async (_, bytes) => {
    expect(wallsOf(await fromBytes(bytes))).toEqual(sidesOf(L_SHAPE));
  });

  it('that are cut short give what they have, and say so', async () => {
    const whole = dxfText({ entities: [ROOM, line('WALL', [3, 0], [3, 12])] });
    const preview = await fromBytes(Buffer.from(whole.slice(0, whole.indexOf('\n0\nLINE') + 12)));
    expect(wallsOf(preview)).toEqual(sidesOf(L_SHAPE));
    expect(preview.warnings.join()).toMatch(/cut short/);
  });

  it.each([
    ['', /no sections/],
    ['Dear planner,\nhere is the plan.', /not a DXF/],

    [source.replace('\n90\n', '\nninety\n'), /line \d+: "ninety"/],
    [dxfText({ entities: [entity('HATCH', '0')] }), /no lines to import: 1 hatches/],
  ])('that cannot be read name the cause (%#)', (content, cause) => {
    const parse = () => parseDxf({ name: 'plan.dxf', bytes: Buffer.from(content) });
    expect(parse).toThrow(InputError);
    expect(parse).toThrow(cause);
  });

  it('with coordinates in the millions are shifted, lose nothing, and lead back', async () => {
    const [east, north] = [652_000_000, 5_411_000_000];
    const preview = await previewDxf({
      units: 'mm',
      entities: [
        polyline(
          'WALL',
          L_SHAPE.map(([x, y]) => [east + 1000 * x, north + 1000 * y]),
          true,
        ),
      ],
    });
    expect(wallsOf(preview)).toEqual(sidesOf(L_SHAPE));
    expect(apply(floorOf(preview).source!.toDrawing, [20, 5])).toEqual([east + 20_000, north + 5000]);
  });

  it('of 200,000 entities give their walls and a bounded backdrop', async () => {
    const grid = Array.from({ length: 51 }, (_, i) => 4 * i).flatMap((at) => [
      line('WALL', [at, 0], [at, 200]),
      line('WALL', [0, at], [200, at]),
    ]);
    const clutter = Array.from({ length: 200_000 }, (_, i) => {
      const [x, y] = [(i % 500) * 0.4, Math.floor(i / 500) * 0.5];
      return line('FURNITURE', [x, y], [x + 0.2, y + 0.1]);
    });
    const preview = await parseDxf(dxfFile({ entities: [...grid, ...clutter] })).preview({});
    const { walls, linework } = floorOf(preview);
    expect(walls).toHaveLength(102);
    expect(linework!.lines).toHaveLength(100_000);
    expect(skippedCount(preview, /backdrop lines/)).toBe(100_000);
  });
});
