// Installs Cellwright as a user would, from its tarball and from a git URL, and uses each on an example.
// `check-install.js tarball` or `git-url` checks one of them. The tarball needs a build in out/.
import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

const ROOT = resolve(import.meta.dirname, '..');
const EXAMPLE = 'node_modules/cellwright/resources/examples/office-five-cells.json';
const STEP_TIMEOUT_MS = 480_000;

// A user has neither npm's variables for this project, nor its tools and its Node on the PATH.
const userEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
};
const scratch = mkdtempSync(join(tmpdir(), 'cellwright-install-'));

const optionsIn = (cwd) => ({
  cwd,
  env: { ...userEnv, CELLWRIGHT_HOME: join(cwd, 'home') },
  timeout: STEP_TIMEOUT_MS,
});
const run = async (cwd, program, ...args) =>
  (await promisify(execFile)(program, args, optionsIn(cwd))).stdout.trim();

async function tarball() {
  const name = await run(ROOT, 'npm', 'pack', '--silent', '--ignore-scripts', '--pack-destination', scratch);
  return join(scratch, name);
}

/** A repository of the files as they are now, committed or not. */
async function gitUrl() {
  const repository = join(scratch, 'repository');
  await run(scratch, 'git', 'init', '--quiet', '--bare', repository);
  const git = (...args) => run(ROOT, 'git', `--git-dir=${repository}`, `--work-tree=${ROOT}`, ...args);
  await git('add', '--all');
  await git(
    '-c',
    'user.name=Cellwright',
    '-c',
    'user.email=',
    'commit',
    '--no-gpg-sign',
    '--quiet',
    '-m',
    'Snapshot',
  );
  return `git+${pathToFileURL(repository)}`;
}

async function checkServe(folder, cellwright, runId) {
  const server = spawn(cellwright, ['serve', '--json'], {
    ...optionsIn(folder),
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(server, 'exit');
  try {
    const { value: line } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
    assert.ok(line, 'serve printed no address');
    const url = new URL(JSON.parse(line).url);
    const [, script] = /src="(.*?\.js)"/.exec(await (await fetch(url)).text());
    assert.match(await (await fetch(new URL(script, url))).text(), /Cellwright/);
    const headers = { Authorization: `Bearer ${url.searchParams.get('token')}` };
    const runs = await fetch(new URL('/api/runs.list', url), { method: 'POST', headers, body: '{}' });
    assert.equal((await runs.json()).value[0].id, runId);
  } finally {
    server.kill();
  }
  assert.deepEqual(await exited, [0, null]);
}

async function check(name, source) {
  assert.ok(source, `There is no "${name}" to install from. Choose tarball or git-url.`);
  const startMs = performance.now();
  const folder = join(scratch, name);
  mkdirSync(folder);
  await run(folder, 'npm', 'install', '--prefix', folder, '--prefer-offline', await source());
  const cellwright = join(folder, 'node_modules/.bin/cellwright');

  const { runId, strategies } = JSON.parse(
    await run(folder, cellwright, 'run', EXAMPLE, '--drops', '2', '--json'),
  );
  assert.ok(strategies.joint.fairRateMbps > 0, 'run gave no rate');
  await run(folder, cellwright, 'report', runId, '--out', 'report.pdf', '--sections', 'summary');
  assert.match(readFileSync(join(folder, 'report.pdf'), 'latin1'), /^%PDF-.*\/FontFile2.*%%EOF\s*$/s);
  await checkServe(folder, cellwright, runId);

  const seconds = Math.round((performance.now() - startMs) / 1000);
  console.log(
    `From the ${name}, run, report and serve work on Node ${await run(folder, 'node', '-v')} (${seconds} s).`,
  );
}

const SOURCES = { tarball, 'git-url': gitUrl };
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SOURCES);
const results = await Promise.allSettled(names.map((name) => check(name, SOURCES[name])));
rmSync(scratch, { recursive: true, force: true });
for (const { reason } of results.filter(({ status }) => status === 'rejected')) {
  console.error(reason);
  process.exitCode = 1;
}
