import { describe, expect, it } from 'vitest';
import { statedScales } from '@main/formats/drawing/guess/stated-scale';
import { materialNamedBy, roleOf } from '@main/formats/drawing/sheet/layer-names';
import { METRES_PER_UNIT } from '@shared/features/importing/preview';
import { L_SHAPE } from '../support';
import { arc, line, polyline, rectangle, text } from './dxf-builder';
import {
  crossed,
  floorOf,
  previewDxf,
  randomPlan,
  skippedCount,
  wallBox,
  wallLayers,
  wallsOf,
} from './plans';

function faces(seed: number, layer: string, metresPerUnit = 1, shiftX = 0) {
  return randomPlan(seed).faces.map(([from, to]) => {
    const [a, b] = [from, to].map(([x, y]) => [(x + shiftX) / metresPerUnit, y / metresPerUnit]);
    return line(layer, a, b);
  });
}

describe('the unit', () => {
  const UNITS = ['mm', 'cm', 'm', 'in', 'ft'] as const;

  it.each(UNITS)('is accepted where the drawing correctly declares %s', async (units) => {
    const factor = METRES_PER_UNIT[units];
    for (const entities of [
      faces(1, 'WALL', factor),
      faces(2, '0', factor),
      [rectangle('WALL', 0, 0, 120 / factor, 50 / factor)],
      [rectangle('WALL', 0, 0, 4 / factor, 3 / factor)],
    ]) {
      expect((await previewDxf({ units, entities })).metresPerUnit).toBe(factor);
    }
  });

  it.each([
    ['mm', 'm'],
    ['mm', 'in'],
    ['mm', 'none'],
    ['m', 'mm'],
    ['m', 'in'],
    ['m', 'none'],
    ['cm', 'mm'],
    ['cm', 'm'],
    ['cm', 'none'],
    ['in', 'mm'],
    ['in', 'none'],
    ['ft', 'in'],
  ] as const)('is found to be %s where the drawing says %s', async (truth, units) => {
    const factor = METRES_PER_UNIT[truth];
    const door = [
      arc('DOORS', [1 / factor, 1 / factor], 0.85 / factor, 0, 90),
      line('DOORS', [1 / factor, 1 / factor], [1 / factor, 1.85 / factor]),
    ];
    for (const seed of [0, 1, 2, 3, 4, 5]) {
      const preview = await previewDxf({ units, entities: [...faces(seed, 'WALL', factor), ...door] });
      expect(preview.metresPerUnit, `seed ${seed}`).toBe(factor);
      expect(preview.warnings.join()).toContain(preview.scaleReason);
    }
  });

  it.each([0.001, 1])('is found to be %d m from single lines alone', async (factor) => {
    const entities = [
      polyline(
        'WALL',
        L_SHAPE.map((corner) => corner.map((value) => value / factor)),
        true,
      ),
    ];
    expect((await previewDxf({ units: 'in', entities })).metresPerUnit).toBe(factor);
  });

  it('is not affected by a stray line to a far point', async () => {
    const preview = await previewDxf({
      units: 'none',
      entities: [...faces(3, 'WALL', 0.001), line('WALL', [9e7, 9e7], [9e7 + 900, 9e7])],
    });
    expect(preview.metresPerUnit).toBe(0.001);
    expect(wallBox(preview).slice(2)).toEqual([randomPlan(3).width, randomPlan(3).height]);
  });
});

describe('layer names', () => {
  it.each([
    'A-WALL',
    'xref-Roof$0$A-WALL-FULL',
    'site|Walls',
    'MUR',
    'Murs porteurs',
    'A_Außenwände',
    'PARED',
    'MURATURA',
    '墙体',
    'Ściany',
    'Стены',
    '外壁',
    '벽체',
    'Väggar',
    'IfcWallStandardCase',
    'wall2',
  ])('%s holds walls', (name) => {
    expect(roleOf(name)).toBe('wall');
  });

  it.each([
    'Wallpaper',
    'Mural',
    'A-WALL-PATT',
    'S-STEM-WALL',
    'walls$0$FURN',
    'Wall dimensions',
    'doorswindows',
  ])('%s does not', (name) => {
    expect(['wall', 'glazing']).not.toContain(roleOf(name));
  });

  it.each([
    ['WALL-CONC', 'concrete'],
    ['Stahlbetonwand', 'concrete'],
    ['Cloisons', 'plasterboard'],
    ['Crystal', 'glass'],
    ['A-DOOR', 'wood-door'],
    ['Steel doors', 'steel-door'],
    ['A-WALL', null],
  ])('%s is of %s', (name, material) => {
    expect(materialNamedBy(name)).toBe(material);
  });
});

describe('wall layers', () => {
  const desks = [2, 4, 6].map((x) => rectangle('L2', x, 1, x + 1.4, 1.7));

  it('are found by their look where names say nothing', async () => {
    const preview = await previewDxf({
      entities: [...faces(4, 'L1'), ...desks, line('L3', [-2, -1], [40, -1])],
    });
    expect(wallLayers(preview)).toEqual(['L1']);
    expect(preview.warnings.join()).toMatch(/No layer is named as walls/);
  });

  it('are the outlines of rooms where there is nothing else', async () => {
    const preview = await previewDxf({
      entities: [
        rectangle('ROOMS', 0, 0, 5, 4),
        rectangle('ROOMS', 5.12, 0, 9, 4),
        rectangle('ROOMS', 0, 4, 9, 7),
        ...desks,
      ],
    });
    expect(wallLayers(preview)).toEqual(['ROOMS']);
    expect([crossed(preview, [2, 3], [7, 3]).count, crossed(preview, [2, 3], [2, 6]).count]).toEqual([1, 1]);
  });

  it('can be chosen, in any case and without a prefix, with a material', async () => {
    const drawing = { entities: [...faces(4, 'WALL'), line('base|X1', [0, 0], [5, 0])] };
    const preview = await previewDxf(drawing, { wallLayers: [{ name: 'x1', material: 'glass' }] });
    expect(floorOf(preview).walls).toMatchObject([{ from: [0, 0], to: [5, 0], material: 'glass' }]);
    await expect(previewDxf(drawing, { wallLayers: [{ name: 'X2' }] })).rejects.toThrow(/"X2".*"WALL"/);
    await expect(previewDxf(drawing, { wallLayers: [{ name: 'WALL', material: 'felt' }] })).rejects.toThrow(
      /"felt"/,
    );
    expect(floorOf(await previewDxf(drawing, { wallLayers: [] })).walls).toEqual([]);
  });
});

describe('the crop', () => {
  const { width, height } = randomPlan(5);
  const elevation = [0, 3, 6].flatMap((y) =>
    [0, 5, 10].map((x) => rectangle('WALL', 45 + x, y, 50 + x, y + 3)),
  );
  const sheet = {
    entities: [
      ...faces(5, 'WALL'),
      ...elevation,
      rectangle('BORDER', -6, -6, 70, 30),
      text('T', [50, -3], 1, 'South'),
    ],
  };

  it('takes the plan from among other views inside a border, and counts the rest', async () => {
    const preview = await previewDxf(sheet);
    expect(wallBox(preview)).toEqual([0, 0, width, height]);
    expect(skippedCount(preview, /outside the crop/)).toBe(11);
    expect(preview.sheet!.extent).toEqual({ minX: -6, minY: -6, maxX: 70, maxY: 30 });
  });

  it('can be given, or turned off', async () => {
    expect(wallBox(await previewDxf(sheet, { crop: null }))[2]).toBe(60);
    expect(wallBox(await previewDxf(sheet, { crop: { minX: 44, minY: -1, maxX: 52, maxY: 4 } }))).toEqual([
      45, 0, 52, 4,
    ]);
  });

  it('leaves one building whole, with its free-standing rooms and walls', async () => {
    const preview = await previewDxf({
      entities: [rectangle('WALL', -10, -10, 50, 30), ...faces(5, 'WALL'), line('WALL', [55, 0], [55, 9])],
    });
    expect(preview.sheet!.crop).toBeNull();
  });

  it('keeps the rooms on both sides of a corridor', async () => {
    const rooms = [0, 7.5].flatMap((y) =>
      Array.from({ length: 8 }, (_, i) => rectangle('ROOMS', 4 * i, y, 4 * i + 4, y + 5)),
    );
    expect(wallBox(await previewDxf({ entities: rooms }))).toEqual([0, 0, 32, 12.5]);
  });

  it('changes nothing when the guesses are given back as options', async () => {
    const guessed = await previewDxf(sheet);
    const layers = guessed.sheet!.layers.flatMap(({ name, material }) =>
      material ? { name, material } : [],
    );
    expect(
      wallsOf(await previewDxf(sheet, { metresPerUnit: 1, crop: guessed.sheet!.crop, wallLayers: layers })),
    ).toEqual(wallsOf(guessed));
  });
});

describe('a written scale', () => {
  it.each([
    ['Scale 1:100 @ A1', [100]],
    ['M 1 : 50', [50]],
    ['Échelle 1/200', [200]],
    ['1:1 000', [1000]],
    [`SCALE: 1/4" = 1'-0"`, [48]],
    ['3/32” = 1’-0”', [128]],
    [`1" = 20'`, [240]],
    ['1/8 inch to 1 ft', [96]],
    ['¼" = 1\'', [48]],
    [`LEVEL 2 1/8" = 1'-0"`, [96]],
    ['Sheet 1/20', []],
    ['Printed 11:50', []],
    ['Ramp 1:20', []],
    ['1/12/2024', []],
  ])('in "%s" is %j', (text, ratios) => {
    expect(statedScales([{ at: [0, 0], text, size: 1 }])).toEqual(ratios);
  });
});
