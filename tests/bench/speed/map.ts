import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { computeLayer } from '@shared/coverage/layers/compute-layer';
import type { LayerId } from '@shared/coverage/layers/layer';
import { gridOver } from '@shared/geometry/grid';
import { readScenario } from '@shared/loading/read-scenario';
import { mapExtent } from '@shared/model/queries';
import { rsrpByEveryWall } from './every-wall';
import { inScratchHome, withCommand } from './host';
import { median, medianMs, showMs, type Row } from './measure';
import { planFile, STEP_M, type PlanKind } from './plans';

const TARGET_RATIO = 100;
/** Losses are kept in single precision, and reach thousands of dB behind long walls. */
const TOLERANCE_DB = 1e-3;
const REPEATS = 9;
const COLD_REPEATS = 5;
/** The loop takes so long that, but for the first plan, it is timed on some rows and scaled up. */
const ROW_STEPS: [PlanKind, number][] = [
  ['short walls', 1],
  ['long oblique walls', 8],
  ['a grid of rooms', 8],
  ['directional antennas', 8],
  ['three floors', 8],
];

function coldMs(file: object, floorId: string): Promise<number> {
  return inScratchHome(async (home) => {
    const [path, out] = [join(home, 'plan.json'), join(home, 'map.png')];
    writeFileSync(path, JSON.stringify(file));
    const words = ['map', path, '--layer', 'rsrp', '--step', `${STEP_M}`, '--floor', floorId, '--out', out];
    const timesMs: number[] = [];
    while (timesMs.length < COLD_REPEATS)
      timesMs.push(await withCommand(home, words, (line: { computeMs: number }) => line.computeMs));
    return median(timesMs);
  });
}

async function rowsOf(kind: PlanKind, rowStep: number): Promise<Row[]> {
  const file = planFile(kind);
  const scenario = readScenario(file);
  const floor = Math.floor(scenario.floors.length / 2);
  const grid = gridOver(mapExtent(scenario.floors[floor]), STEP_M);
  const layer = (name: LayerId) => computeLayer(scenario, floor, grid, name).values;
  const fastMs = await medianMs(() => layer('rsrp'), REPEATS);

  rsrpByEveryWall(scenario, floor, grid, grid.rows);
  const startMs = performance.now();
  const plain = rsrpByEveryWall(scenario, floor, grid, rowStep);
  const plainMs = (performance.now() - startMs) * rowStep;
  const fast = layer('rsrp');
  plain.forEach((dbm, pixel) => {
    if (Math.floor(pixel / grid.columns) % rowStep === 0 && !(Math.abs(dbm - fast[pixel]) < TOLERANCE_DB))
      throw new Error(`With ${kind}, pixel ${pixel} has ${fast[pixel]} dBm, and ${dbm} dBm by the loop.`);
  });

  const row = (work: string, ms: number): Row => ({
    work,
    figure: showMs(ms),
    baseline: showMs(plainMs) + (rowStep > 1 ? ` (from 1 row in ${rowStep})` : ''),
    result: `${(plainMs / ms).toFixed(0)} times faster`,
    target: `${TARGET_RATIO} times`,
    met: plainMs / ms >= TARGET_RATIO,
  });
  const rows = [
    row(`RSRP map, ${kind}`, fastMs),
    row(`RSRP map, ${kind}, in a fresh process`, await coldMs(file, scenario.floors[floor].id)),
  ];
  if (rowStep > 1) return rows;
  const sinrMs = await medianMs(() => layer('sinr'), REPEATS);
  const result = `${(sinrMs / fastMs).toFixed(1)} times the RSRP map`;
  return [...rows, { work: `SINR map, ${kind}`, figure: showMs(sinrMs), result, target: 'none', met: null }];
}

export default async function (): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [kind, rowStep] of ROW_STEPS) rows.push(...(await rowsOf(kind, rowStep)));
  return rows;
}
