import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, join, resolve } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { readManifest } from '../../scripts/samples.js';
import { scratchFolder } from '../support/cli';

const sha256Of = (content) => createHash('sha256').update(content).digest('hex');

function sample(name, content, more = {}) {
  const source = { repository: 'owner/repo', commit: 'c0ffee', path: `a folder/${name}` };
  return { file: `plans/${name}`, ...source, sha256: sha256Of(content), licence: 'MIT', ...more };
}

/** A clone that holds only this manifest, in which the scripts are run. */
function cloneWith(manifest) {
  const root = join(scratchFolder(onTestFinished), 'clone');
  function write(path, content) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), typeof content === 'string' ? content : JSON.stringify(content));
  }
  write('tests/samples.json', manifest);
  return {
    write,
    read: (path) => readFileSync(join(root, path)),
    list: (path) => readdirSync(join(root, path)),
    run: (script, args: string[], folder = '') =>
      new Promise<{ status: unknown; stdout: string; stderr: string }>((done) =>
        execFile(
          process.execPath,
          [resolve('scripts', script), ...args],
          { cwd: root, env: { ...process.env, CELLWRIGHT_SAMPLES: folder } },
          (error, stdout, stderr) => done({ status: error ? error.code : 0, stdout, stderr }),
        ),
      ),
  };
}

/** Serves `files` on loopback under GitHub's paths. A function in place of a file writes the response itself. */
async function mirror(files) {
  const requests: string[] = [];
  const server = createServer(({ url = '' }, response) => {
    requests.push(url);
    const content = files[decodeURIComponent(url.replace('/owner/repo/c0ffee/a%20folder/', ''))];
    if (typeof content === 'function') content(response);
    else response.writeHead(content ? 200 : 404).end(content);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests };
}

test('the manifest gives each file’s checksum and licence, and pins each download to a commit', () => {
  const manifest = readManifest();
  expect(new Set(manifest.map(({ file }) => file)).size).toBe(manifest.length);
  for (const entry of manifest) {
    expect(entry).toMatchObject({
      sha256: expect.stringMatching(/^[0-9a-f]{64}$/),
      licence: expect.any(String),
    });
    if (entry.unavailable) continue;
    expect(entry).toMatchObject({
      repository: expect.stringMatching(/^[\w-]+\/[\w.-]+$/),
      path: expect.any(String),
      commit: expect.stringMatching(/^[0-9a-f]{40}$/),
    });
  }
});

describe('fetch-samples', () => {
  test('downloads a file byte for byte, and only once', async () => {
    const bytes = Buffer.from(Array.from({ length: 256 }, (_, i) => i));
    const { url, requests } = await mirror({ 'plan #1.pdf': bytes });
    const clone = cloneWith([sample('plan #1.pdf', bytes)]);
    for (const summary of ['1 downloaded, 0 present', '0 downloaded, 1 present']) {
      const { status, stdout } = await clone.run('fetch-samples.js', [url]);
      expect([status, stdout]).toEqual([0, expect.stringContaining(summary)]);
    }
    expect(requests).toEqual(['/owner/repo/c0ffee/a%20folder/plan%20%231.pdf']);
    expect(clone.list('samples/plans')).toEqual(['plan #1.pdf']);
    expect(clone.read('samples/plans/plan #1.pdf')).toEqual(bytes);
  });

  test('prefers the folder of CELLWRIGHT_SAMPLES, and then one beside the clone', async () => {
    const { url } = await mirror({ a: 'plan' });
    const clone = cloneWith([sample('a', 'plan')]);
    clone.write('../shared/data/other', '');
    await clone.run('fetch-samples.js', [url], 'chosen');
    expect([clone.list('chosen/plans'), clone.list('../shared/data')]).toEqual([['a'], ['other']]);
    await clone.run('fetch-samples.js', [url]);
    expect(clone.list('../shared/data/plans')).toEqual(['a']);
  });

  test.each([
    ['is missing', undefined, /cannot download http.*404/],
    ['has changed', 'another plan', new RegExp(`${sha256Of('another plan')}.*${sha256Of('plan')}`)],
    [
      'breaks off',
      (response) => response.writeHead(200, { 'Content-Length': 4 }).write('pl', () => response.destroy()),
      /cannot download http/,
    ],
  ])('fails if a source %s, writes none of it, and goes on to the next', async (_, content, cause) => {
    const { url } = await mirror({ bad: content, good: 'plan' });
    const clone = cloneWith([sample('bad', 'plan'), sample('good', 'plan')]);
    const { status, stderr } = await clone.run('fetch-samples.js', [url]);
    expect([status, clone.list('samples/plans')]).toEqual([1, ['good']]);
    expect(stderr).toContain('error: plans/bad: ');
    expect(stderr).toMatch(cause);
  });

  test('reports a file that differs from the manifest, and leaves it alone', async () => {
    const { url } = await mirror({ a: 'plan' });
    const clone = cloneWith([sample('a', 'plan')]);
    clone.write('samples/plans/a', 'edited');
    const { status, stderr } = await clone.run('fetch-samples.js', [url]);
    expect([status, stderr]).toEqual([1, expect.stringContaining('Delete it')]);
    expect(String(clone.read('samples/plans/a'))).toBe('edited');
  });

  test('says which file cannot be downloaded, without failing', async () => {
    const { url, requests } = await mirror({});
    const clone = cloneWith([sample('a', 'plan', { unavailable: 'It is an excerpt.' })]);
    const { status, stdout } = await clone.run('fetch-samples.js', [url]);
    expect([status, requests]).toEqual([0, []]);
    expect(stdout).toMatch(/plans\/a: cannot be downloaded.*It is an excerpt/);
  });

  test.each([
    ['anonymous-ifc', "#1=IFCPERSON($,$,'login',$);\r\n#2='é'", "#1=IFCPERSON($,$,'user',$);\r\n#2='é'"],
    ['anonymous-note', `"Excerpt from someone's export"`, '"Excerpt from a export"'],
    [
      'indoor-percentiles',
      'scenario,cdf_percent,sinr_db_mean,sinr_db_n,sir_db_mean\nUMi-6GHz,5.000,1,2,3\n' +
        [0, 4, 5, 95, 100].map((percent) => `Indoor-6GHz,${percent}.000,-${percent}.50,20,7\n`).join(''),
      'cdf_percent,sinr_db_mean\n5,-5.50\n95,-95.50\n',
    ],
  ])('derives a sample from its source: %s', async (derive, source, derived) => {
    const { url } = await mirror({ a: source });
    const clone = cloneWith([sample('a', derived, { derive })]);
    expect((await clone.run('fetch-samples.js', [url])).stderr).toBe('');
    expect(String(clone.read('samples/plans/a'))).toBe(derived);
  });
});

describe.each(['unit', 'browser'])('check-skips, given a skipped %s test', (suite) => {
  test.each([
    ['passes without a samples folder', 'plans/a', [], '', 0],
    ['fails if the samples are there', 'plans/a', ['a'], '', 1],
    ['fails if a folder was chosen', 'plans/a', [], 'mistyped', 1],
    ['passes if its sample cannot be downloaded', 'plans/excerpt', ['a'], '', 0],
    ['fails if that sample is there after all', 'plans/excerpt', ['a', 'excerpt'], '', 1],
  ])('%s', async (_, needed, present, folder, status) => {
    const clone = cloneWith([sample('a', ''), sample('excerpt', '', { unavailable: 'It is an excerpt.' })]);
    for (const name of present) clone.write(`samples/plans/${name}`, '');
    const unitTest = { fullName: `reads ${needed}`, status: suite === 'unit' ? 'skipped' : 'passed' };
    const browserTest = {
      status: suite === 'browser' ? 'skipped' : 'expected',
      annotations: [{ description: `It needs ${needed}.` }],
    };
    clone.write('test-results/unit.json', { testResults: [{ assertionResults: [unitTest] }] });
    clone.write('test-results/browser.json', {
      suites: [{ specs: [{ title: 'imports', tests: [browserTest] }] }],
    });
    const result = await clone.run('check-skips.js', [], folder);
    expect([result.status, result.stderr.includes(needed)]).toEqual([status, status === 1]);
  });
});
