import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { equalAllocation } from '@shared/solver/problem/allocation';
import { readProblem } from '@shared/solver/problem-file';
import { cellwright, ROOT, scratchFolder, startCellwright } from '../../support/cli';
import { readPdf } from '../../support/files/pdf';
import { expectFeasible, expectNear } from '../../support/problems';
import { referenceRates } from '../../support/reference-rates';
import { smallFile } from '../../support/scenarios';
import { startService } from '../../support/service';

const folder = scratchFolder(afterAll);
const home = join(folder, 'home');
const cli = (...args: string[]) => cellwright(home, ...args);
const vector = (name: string) => join(ROOT, `tests/vectors/${name}.problem.json`);
const readJson = (path: string) => JSON.parse(readFileSync(path, 'utf8'));

function write(name: string, content: unknown) {
  writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  return join(folder, name);
}

const office = write('office.json', smallFile());

describe('solve', () => {
  test.each([
    ['nlgs', 'none'],
    ['nlgs', 'joint'],
    ['gsgp', 'power'],
    ['best', 'joint'],
  ])(
    'answers %s with %s pricing in order, feasibly, with the rates of its own allocation',
    (algorithm, pricing) => {
      const paths = ['mimo-4tx-2rx', 'siso', 'mimo-2x2'].map(vector);
      const { lines, status } = cli(
        'solve',
        ...paths,
        '--algorithm',
        algorithm,
        '--pricing',
        pricing,
        '--alpha',
        '2',
        '--json',
      );
      expect([status, lines.length]).toEqual([0, 3]);
      lines.forEach((answer, i) => {
        const { problem, bandwidthHz, maxPowersW } = readProblem(readJson(paths[i]));
        const allocation = equalAllocation(problem);
        allocation.powers.set(
          answer.powersW.flatMap((row, cell) => row.map((watts) => watts / maxPowersW[cell])),
        );
        allocation.covariances.set(answer.covariances.flat(4));
        allocation.shares.set(answer.shares.flat());
        expectFeasible(problem, allocation);
        expectNear(
          answer.ratesBps,
          referenceRates(problem, allocation).map((rate) => (rate * bandwidthHz) / Math.LN2),
          1e-7,
        );
        expectNear(
          [answer.fairRateBps],
          [answer.ratesBps.length / answer.ratesBps.reduce((sum, rate) => sum + 1 / rate, 0)],
          1e-9,
        );
        expect(answer).toMatchObject({
          sweeps: expect.any(Number),
          converged: expect.any(Boolean),
          solveMs: expect.any(Number),
        });
      });
    },
  );

  test('gives each sub-band its own entries, and a higher fair rate', () => {
    const [one, four] = ['1', '4'].map(
      (count) => cli('--json', 'solve', vector('mimo-2x2'), '--subbands', count).json,
    );
    for (const field of ['powersW', 'covariances', 'shares'])
      expect(four[field].map((row) => row.length)).toEqual(one[field].map((row) => 4 * row.length));
    expect(four.fairRateBps).toBeGreaterThan(one.fairRateBps);
  });

  test('does better with more starts, the same way each time', () => {
    const rate = (...args: string[]) => cli('--json', 'solve', vector('mimo-2x2'), ...args).json.fairRateBps;
    expect(rate('--starts', '8', '--threads', '1')).toBe(rate('--starts', '8', '--seed', '1'));
    expect(rate('--starts', '8')).toBeGreaterThan(rate());
  });
});

test('predict gives each point’s losses, server and levels, in order', () => {
  const { json } = cli(
    'predict',
    office,
    '--points',
    write('points.csv', 'Walk test\r\nY;X;Floor\r\n12;25,0;g\r\n12;10;\r\n'),
    '--json',
  );
  expect(json.points).toMatchObject([
    {
      lossDb: { c0: expect.closeTo(71.126, 2), c1: expect.closeTo(60.245, 2) },
      server: 'c1',
      rsrpDbm: expect.closeTo(-70.123, 2),
      sinrDb: expect.closeTo(7.881, 2),
    },
    { server: 'c0' },
  ]);
});

test('run, list, compare and report work on one database', async () => {
  const first = cli('run', office, '--drops', '8', '--json');
  const second = cli(
    'run',
    write('open.json', smallFile({ walls: [] }, { name: 'Open' })),
    '--drops',
    '8',
    '--strategies',
    'joint',
    '--json',
  );
  const runIds = [first.json.runId, second.json.runId];
  expect(first.lines).toHaveLength(1);
  expect(first.stderr).toContain('8 of 8 drops');
  expect([Object.keys(first.json.strategies), Object.keys(second.json.strategies)]).toEqual([
    ['uncoordinated', 'selfish', 'joint'],
    ['uncoordinated', 'joint'],
  ]);
  expect(Object.keys(first.json.strategies.joint)).toEqual(
    expect.arrayContaining(['fairRateMbps', 'meanRateMbps', 'edgeRateMbps', 'totalRateMbps', 'jainIndex']),
  );
  expect(first.json).toMatchObject({
    verdict: 'incomplete',
    checks: expect.arrayContaining([expect.objectContaining({ kind: 'pci', status: 'missing' })]),
    floors: [{ id: 'g', verdict: 'incomplete' }],
    capacity: { downlink: { loads: [0, 0] }, uplink: { demandMetShare: null } },
  });
  expect(cli('list', '--json').lines).toMatchObject(
    [second, first].map(({ json: { runId, verdict } }) => ({ runId, verdict })),
  );

  const compared = cli('compare', ...runIds, '--json').json;
  expect(compared).toMatchObject({
    strategy: 'joint',
    recommended: { runId: runIds[0], strategy: 'uncoordinated' },
    runs: [{ verdict: first.json.verdict }, { verdict: second.json.verdict }],
  });
  const [{ paired, strategies }] = compared.differences;
  const { value, interval } = strategies.joint.fairRateMbps;
  expect([paired, interval[0] < value && value < interval[1]]).toEqual([true, true]);
  expect(value).toBeCloseTo(
    second.json.strategies.joint.fairRateMbps - first.json.strategies.joint.fairRateMbps,
    9,
  );
  const { stdout } = cli('compare', ...runIds);
  expect(stdout.split('\n')[0]).toBe(compared.recommended.reason);
  expect(stdout).toMatch(/Side by side: as configured.*Verdict.*Fair rate, Mbit\/s/s);

  const { path } = cli('report', ...runIds, '--out', join(folder, 'new', 'report.PDF'), '--json').json;
  expect((await readPdf(readFileSync(path))).text).toContain('2 designs compared');
  expect(readdirSync(join(folder, 'new'))).toEqual(['report.PDF']);
});

test('paper writes every figure and table', () => {
  const settings = write('settings.json', { gsgp: { maxSweeps: 50 }, mostStarts: 3, globalStarts: 2 });
  const { json } = cli(
    'paper',
    '--out',
    join(folder, 'paper'),
    '--drops',
    '3',
    '--noise',
    'fitted',
    '--settings',
    settings,
    '--json',
  );
  const files = readdirSync(json.path);
  for (const stem of ['fig4', 'fig5', 'fig6', 'fig7', 'fig8'])
    expect(files.filter((name) => name.startsWith(stem))).toHaveLength(2);
  expect(readFileSync(join(json.path, 'table3-convergence.csv'), 'utf8')).toMatch(
    /GSGP \(MR\),0,.*NLGS \(PF\),/s,
  );
  expect(readJson(join(json.path, 'settings.json'))).toMatchObject({ drops: 3, umi: { extraNoiseDb: 38 } });
});

test('docs/reference/command-line.md names every command and flag', () => {
  const sources = join(ROOT, 'src-main/hosts/cli');
  const code = readdirSync(sources)
    .map((name) => readFileSync(join(sources, name), 'utf8'))
    .join('');
  const flags = Array.from(code.matchAll(/'(--[a-z-]+)/g), ([, flag]) => flag);
  const commands = Array.from(
    cli('--help').stdout.matchAll(/^ {2}(?!help)([a-z][a-z-]*)/gm),
    ([, name]) => name,
  );
  expect([...commands, ...flags]).toEqual(expect.arrayContaining(['run', 'restore', '--all-links']));
  const page = readFileSync(join(ROOT, 'docs/reference/command-line.md'), 'utf8');
  expect(
    [...commands.map((name) => `\`${name}`), ...flags].filter(
      (word) => !new RegExp(`${word}(?![\\w-])`).test(page),
    ),
  ).toEqual([]);
});

const problem = readJson(vector('siso'));

test.each([
  [['run', write('broken.json', '{\n "format": ,')], /broken\.json: not valid JSON/],
  [['run', join(folder, 'absent.json')], /absent\.json: there is no such file/],
  [['run', folder], /is a folder/],
  [
    ['run', write('cheese.json', smallFile({}, { materials: [] }))],
    /cheese\.json: floors\[0\]\.walls\[0\]\.material is the unknown material "m0"/,
  ],
  [['run', write('empty.json', smallFile({ zones: [] }))], /empty\.json: .*no users/],
  [['run', office, '--drops', '0'], /--drops.*from 1/],
  [['run', office, '--strategies', 'magic'], /"magic" is not one of/],
  [
    ['solve', vector('siso'), write('short.json', { ...problem, carriers: 3 })],
    /short\.json: channels\[0\]\[0\] needs 3 entries \(one per carrier\), but has 2/,
  ],
  [
    ['solve', write('lost.json', { ...problem, users: problem.users.with(1, { cell: 9, noiseW: 1 }) })],
    /users\[1\]\.cell is 9/,
  ],
  [['solve', vector('siso'), '--alpha', '-1'], /--alpha/],
  [['solve', vector('siso'), '--subbands', '17'], /--subbands.*whole number from 1 to 16/],
  [
    ['predict', office, '--points', write('words.csv', 'x,y\n1,2\nthree,4\n')],
    /words\.csv: line 3: x is "three"/,
  ],
  [['compare', 'a', 'b'], /no run "a"/],
  [['report', 'a', '--out', 'a.doc'], /a\.doc: the name must end in/],
  [['frobnicate'], /unknown command/],
])('bad input %# exits with 2, a message and nothing else', async (args, message) => {
  const emptyHome = scratchFolder(onTestFinished);
  const { status, stdout, stderr } = cellwright(emptyHome, ...args, '--json');
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect(await startService(emptyHome).call('runs.list', {})).toEqual([]);
});

test.each([
  ['SIGINT', 'cancelled'],
  ['SIGKILL', 'interrupted'],
] as const)('a run that gets %s is listed as %s', async (signal, state) => {
  const own = scratchFolder(onTestFinished);
  const child = startCellwright(own, 'run', office, '--drops', '2000');
  await once(child.stderr, 'data');
  child.kill(signal);
  await once(child, 'exit');
  expect(cellwright(own, 'list', '--json').lines).toMatchObject([{ state }]);
});

test('several processes can start on a new database at once', async () => {
  const own = join(scratchFolder(onTestFinished), 'home');
  const exits = await Promise.all(
    [1, 2, 3].map(() => once(startCellwright(own, 'run', office, '--drops', '2'), 'exit')),
  );
  expect([exits.map(([code]) => code), existsSync(own)]).toEqual([[0, 0, 0], true]);
  expect(cellwright(own, 'list', '--json').lines).toHaveLength(3);
});
