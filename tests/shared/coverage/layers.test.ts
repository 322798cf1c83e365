import { describe, expect, test } from 'vitest';
import { mapCsv } from '@main/reports/map-files';
import { mapFloor } from '@shared/coverage/floor-maps';
import { computeLayer } from '@shared/coverage/layers/compute-layer';
import { paintMap } from '@shared/coverage/layers/paint';
import { MAP_LAYERS, offeredLayers, showsCells } from '@shared/coverage/layers/registry';
import { cssColour, UNSERVED_COLOUR } from '@shared/coverage/map-colours';
import { areaMask, pixelsOf, zoneMask } from '@shared/coverage/masks';
import { gridOver } from '@shared/geometry/grid';
import { allCells } from '@shared/model/queries';
import { MAX_CARRIERS } from '@shared/model/schema';
import { rectangle, smallScenario } from '../../support/scenarios';

const GRID = gridOver({ minX: 0, minY: 0, maxX: 40, maxY: 25 }, 1);
const scenario = smallScenario(
  { exclusions: [{ polygon: rectangle(0, 0, 5, 5) }] },
  { radio: { bandwidthMHz: 160, carriers: MAX_CARRIERS, unservedBelowDbm: -68 } },
);
const whole = mapFloor(scenario, 0, GRID);

test('every layer has its own id and name', () => {
  for (const key of ['id', 'name'])
    expect(new Set(MAP_LAYERS.map((layer) => layer[key])).size).toBe(MAP_LAYERS.length);
});

test('a carrier’s layer is offered only if the scenario has that carrier', () => {
  const ids = offeredLayers(smallScenario()).map(({ id }) => id);
  expect(ids).toContain('sinr-2');
  expect(ids).not.toContain('sinr-3');
});

test('a zone covers the area’s pixel centres within it, and a tiny zone keeps the pixel under it', () => {
  const area = areaMask(scenario.floors[0], GRID);
  const pixels = (polygon) => pixelsOf(zoneMask(GRID, area, { ...scenario.floors[0].zones[0], polygon }));
  expect(pixels(rectangle(4, 0, 7, 1))).toEqual([5, 6]);
  expect(pixels(rectangle(6.1, 0.1, 6.3, 0.3))).toEqual([6]);
});

describe.each(MAP_LAYERS)('$id', (layer) => {
  const { map, values } = computeLayer(scenario, 0, GRID, layer.id);

  test('it has a value for each pixel, the same on its own as from the whole map', () => {
    expect(values.length).toBe(GRID.rows * GRID.columns);
    expect(Array.from(values).filter(Number.isNaN)).toEqual([]);
    expect(values).toEqual(layer.values(whole, scenario));
  });

  test('its scales suit the legends', () => {
    const scales = [
      ...(showsCells(layer.id) ? [] : [layer.scale]),
      ...(layer.difference ? [layer.difference.scale] : []),
    ];
    for (const { breaks, colours, labels = colours } of scales) {
      expect(breaks, 'ascending whole numbers').toEqual(
        [...new Set(breaks.map(Math.round))].sort((a, b) => a - b),
      );
      expect([colours.length, labels.length]).toEqual([breaks.length + 1, breaks.length + 1]);
    }
    expect(layer.title).toContain(layer.unit ?? '');
    expect(layer.scale.colours).not.toContainEqual(UNSERVED_COLOUR);
  });

  test('it is painted in the colours of its scale, and grey where nothing serves', () => {
    const rgba = paintMap(map.coverage, layer.scale, values);
    const painted = Array.from(values, (_, i) => cssColour([rgba[4 * i], rgba[4 * i + 1], rgba[4 * i + 2]]));
    expect(painted).toContain(cssColour(UNSERVED_COLOUR));
    const others = new Set(painted.filter((colour) => colour !== cssColour(UNSERVED_COLOUR)));
    expect(layer.scale.colours.map(cssColour)).toEqual(expect.arrayContaining([...others]));
  });

  test('its CSV file has a row for each pixel of the area', () => {
    const [header, ...rows] = mapCsv(map, layer, values, allCells(scenario)).trim().split(/\r?\n/);
    expect(header).toBe(`x,y,${layer.csvColumn}`);
    expect(rows).toHaveLength(40 * 25 - 5 * 5);
  });

  if (layer.strongestCellOnly)
    test('it reads only the strongest cell, as it says', () => {
      const { grid, rsrpDbm, strongest, server } = whole.coverage;
      expect(
        layer.values({ ...whole, coverage: { grid, rsrpDbm, strongest, server } as never }, scenario),
      ).toEqual(values);
    });
});
