import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { Cancelled } from '@shared/base/errors';
import { readScenarioFile } from '@shared/loading/scenario-file';
import { allCells } from '@shared/model/queries';
import { cellwright, scratchFolder } from '../../support/cli';
import { recount } from '../../support/placement';
import { rectangle, smallFile } from '../../support/scenarios';
import { startService } from '../../support/service';

const home = scratchFolder(afterAll);
const input = join(home, 'office.json');
writeFileSync(input, JSON.stringify(smallFile({}, { targets: { sinrDb: 45 } })));
const place = (out: string, flags: string) =>
  cellwright(home, 'place', input, '--out', join(home, out), '--json', ...flags.split(' '));

test('place meets an RSRP target, whatever the scenario asks of SINR', () => {
  const { status, json } = place('placed.json', '--rsrp -78 --coverage 95 --power 20 --antenna ceiling-omni');
  expect(status).toBe(0);
  const { scenario } = readScenarioFile(JSON.parse(readFileSync(json.path, 'utf8')));
  expect([json.met, json.verdict]).toEqual([true, 'fail']);
  expect(json.cells).toBeGreaterThan(1);
  expect(allCells(scenario).map(({ powerDbm, antenna }) => [powerDbm, antenna])).toEqual(
    Array(json.cells).fill([20, 'ceiling-omni']),
  );
  const [count] = recount(scenario, true);
  expect(count).toMatchObject({ threshold: -78, required: 0.95, passed: true });
  expect(json.coverage).toBeCloseTo(100 * count.share, 0);
});

test('place gives the verdict of check on its output, and the same layout on any number of threads', () => {
  const cbrs = join(home, 'cbrs.json');
  const zones = [{ polygon: rectangle(0, 0, 40, 25), users: 8, demandMbps: 5, uplinkDemandMbps: 1 }];
  writeFileSync(cbrs, JSON.stringify(smallFile({ cells: [], zones }, { radio: { band: 'n48' } })));
  const [one, two] = ['1', '2'].map((threads) =>
    cellwright(
      home,
      'place',
      cbrs,
      '--out',
      join(home, 'out.json'),
      '--json',
      '--type',
      'hall-4',
      '--threads',
      threads,
    ),
  );
  expect(two.json).toEqual(one.json);
  expect(two.json).toMatchObject({
    met: true,
    verdict: 'pass',
    powerCut: { requestedDbm: 30, powerDbm: 28 },
  });
  expect(two.stderr).toMatch(/turned down from 30\.0 to 28\.0 dBm.*CBRS/);
  const { verdict, checks, floors, capacity } = two.json;
  const checked = cellwright(home, 'check', two.json.path, '--json').json;
  expect(checked).toEqual({ verdict, checks, floors, capacity, warnings: [] });
});

test('place says what a given count misses, and where', () => {
  const { status, json, stderr } = place('two.json', '--cells 2 --rsrp -90 --sinr 25');
  expect([status, json.cells, json.met]).toEqual([0, 2, false]);
  expect(json.gaps[0]).toMatchObject({ floor: 'g', measure: 'sinrDb' });
  expect(stderr).toMatch(/SINR ≥ 25 dB holds for/);
  expect(json.warnings).toEqual([]);
});

test.each([
  ['--coverage 101', /--coverage.*from 1 to 100/],
  ['--antenna dish', /office\.json: The antenna "dish"/],
  ['--cells 2 --budget 5', /cannot be used with/],
  ['--budget 500 --type home', /"Home cell" has none/],
])('place %s is bad input', (flags, cause) => {
  const { status, stderr } = place('none.json', flags);
  expect([status, existsSync(join(home, 'none.json'))]).toEqual([2, false]);
  expect(stderr).toMatch(cause);
});

test('the service tells how far a search is, cancels it, and can search again', async () => {
  const { call } = startService(undefined, 1);
  const find = (cells: number) =>
    call('placements.find', { id: 'a', scenario: smallFile(), settings: { goal: { kind: 'count', cells } } });
  const cancelled = expect(find(200)).rejects.toThrow(Cancelled);
  await expect
    .poll(async () => (await call('placements.progress', { id: 'a' })).cells, { timeout: 60_000 })
    .toBeGreaterThan(0);
  await call('placements.cancel', { id: 'a' });
  await cancelled;
  expect((await find(1)).cells).toBe(1);
});
