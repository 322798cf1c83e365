import { describe, expect, it } from 'vitest';
import { parseDxf } from '@main/formats/dxf/read';
import { parsePdf } from '@main/formats/pdf/read';
import { parseSvg } from '@main/formats/svg/read';
import type { ImportPreview } from '@shared/features/importing/preview';
import { boxSize } from '@shared/geometry/box';
import { hasSharedData, sharedFile } from '../../../support/shared-data';
import { crossed, floorOf, round, wallBox, wallLayers } from './plans';

/** The published sizes are over the outer faces, and walls are centre lines. */
const HALF_WALLS_M = 0.4;

function expectSize(preview: ImportPreview, widthM: number, heightM: number) {
  const [minX, minY, maxX, maxY] = wallBox(preview);
  expect(Math.abs(maxX - minX - widthM)).toBeLessThan(HALF_WALLS_M);
  expect(Math.abs(maxY - minY - heightM)).toBeLessThan(HALF_WALLS_M);
}

/** This line crosses the pavilion's terrace, which has tiles and no wall. */
function wallsOnTerrace(preview: ImportPreview) {
  const [minX, minY, maxX, maxY] = wallBox(preview);
  const at = (x: number, y: number): [number, number] => [minX + x * (maxX - minX), minY + y * (maxY - minY)];
  return crossed(preview, at(0.02, 0.6), at(0.55, 0.1)).count;
}

describe.skipIf(!hasSharedData)('the public drawings', () => {
  // The pavilion's walls are 50.2 x 21.2 m; its paving, at 52 x 22.2 m, reaches beyond them.
  it.each([
    ['house_us_2004', 0.0254, 20.2, 14.3, { 'xref-Bishop-Overland-08$0$A-WALL': 177 }],
    ['house_ceco_2000', 1, 34.4, 22.5, { 'wall high': 99, 'wall low': 94 }],
    ['pavilion_2000', 1, 50.2, 21.2, { Crystal: 63, Walls: 212 }],
    ['pavilion_r12', 0.001, 50.2, 21.2, { 0: 3988 }],
  ])('%s has its true unit, size and wall layers', async (name, metresPerUnit, widthM, heightM, layers) => {
    const preview = await parseDxf(sharedFile(`dxf/${name}.dxf`)).preview({});
    expect(preview.metresPerUnit).toBe(metresPerUnit);
    expectSize(preview, widthM, heightM);
    const taken = preview.sheet!.layers.filter(({ material }) => material);
    expect(Object.fromEntries(taken.map((layer) => [layer.name, layer.entities]))).toEqual(layers);
  });

  it('pavilion_r12 is 52.0 x 22.2 m in all, and its tiles are not walls', async () => {
    const preview = await parseDxf(sharedFile('dxf/pavilion_r12.dxf')).preview({});
    expect(boxSize(preview.sheet!.extent).map((side) => round(side / 1000, 1))).toEqual([52, 22.2]);
    expect(wallsOnTerrace(preview)).toBe(0);
  });

  it('the tiles of the pavilion PDF are backdrop, not walls', async () => {
    const preview = await (await parsePdf(sharedFile('plans/pavilion.pdf'))).preview({});
    expect(wallLayers(preview)).toHaveLength(1);
    expect(wallsOnTerrace(preview)).toBe(0);
    expect(floorOf(preview).linework!.lines.length).toBeGreaterThan(1000);
  });

  it.each([
    ['pdf', parsePdf],
    ['svg', parseSvg],
  ])('the workshop is at 1:48 as %s', async (extension, parse) => {
    const preview = await (await parse(sharedFile(`plans/mit_n51_workshop.${extension}`))).preview({});
    expect(preview.metresPerUnit / preview.sheet!.paperMetresPerUnit!).toBeCloseTo(48);
    expectSize(preview, 34.7, 32.1);
  });
});
