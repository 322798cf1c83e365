import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { cellwright, scratchFolder } from '../../support/cli';
import { drawPng } from '../../support/files/pictures';
import { crowdedFile } from '../../support/scenarios';

const home = scratchFolder(afterAll);
const at = (name: string) => join(home, name);
const read = (name: string) => JSON.parse(readFileSync(at(name), 'utf8'));
const SHARED = ['--drops', '5', '--seed', '3', '--threads', '1', '--json'];
const optimise = (input: string, out: string, ...flags: string[]) =>
  cellwright(home, 'optimise', at(input), '--out', at(out), ...flags, ...SHARED);

const images = { plan: Buffer.from(drawPng(8, 5)).toString('base64') };
const picture = { imageId: 'plan', widthPx: 8, heightPx: 5, metresPerPixel: 3, origin: [0, 0] };
writeFileSync(at('hall.json'), JSON.stringify({ ...crowdedFile({ picture }), images }));

test('optimise writes a plan that delivers the rate it reports, and keeps the rest of the file', () => {
  const { status, json } = optimise('hall.json', 'masked.json', '--masks', 'on-off', '--subbands', '3');
  expect([status, json.changed, json.path]).toEqual([0, true, at('masked.json')]);
  expect([json.verdictBefore, json.verdict]).toEqual(['pass', 'pass']);
  expect(json.gain).toBeCloseTo(json.fairRateMbps / json.fairRateBeforeMbps - 1, 9);
  expect(json.interval[0]).toBeGreaterThan(0);
  const written = read('masked.json');
  expect(written).toMatchObject({ ...read('hall.json'), version: written.version });
  const levels = written.floors[0].cells.flatMap(({ maskDb = [] }) => maskDb.flat());
  expect(new Set(levels)).toEqual(new Set([0, null]));
  const run = cellwright(home, 'run', at('masked.json'), '--strategies', 'uncoordinated', ...SHARED);
  expect(run.json.strategies.uncoordinated.fairRateMbps).toBe(json.fairRateMbps);

  expect(optimise('masked.json', 'carriers.json', '--masks', 'none').json.changed).toBe(true);
  expect(JSON.stringify(read('carriers.json'))).not.toContain('maskDb');
});

test('optimise leaves a lone cell as it is', () => {
  writeFileSync(at('lone.json'), JSON.stringify(crowdedFile({ cells: [{ at: [12, 7] }] })));
  const { json } = optimise('lone.json', 'same.json');
  expect(json).toMatchObject({ changed: false, gain: 0, fairRateMbps: json.fairRateBeforeMbps });
  expect(JSON.stringify(read('same.json'))).not.toMatch(/maskDb|carrierBackoffDb/);
});

test('optimise names the cause of bad input, and writes nothing', () => {
  writeFileSync(at('empty.json'), JSON.stringify(crowdedFile({ zones: [] })));
  const { status, stderr } = optimise('empty.json', 'none.json');
  expect([status, existsSync(at('none.json'))]).toEqual([2, false]);
  expect(stderr).toMatch(/empty\.json.*no users/);
});

test('optimise refuses sub-bands that no scenario could hold beside an external cell’s mask', () => {
  const cells = [...crowdedFile().floors[0].cells, { at: [90, 5], external: true, maskDb: [[0, null, 0]] }];
  writeFileSync(at('neighbour.json'), JSON.stringify(crowdedFile({ cells })));
  const { status, stderr } = optimise('neighbour.json', 'fine.json', '--subbands', '16');
  expect([status, existsSync(at('fine.json'))]).toEqual([2, false]);
  expect(stderr).toMatch(/neighbour\.json.*external cells.*18 parts.*such as 15/);
});
