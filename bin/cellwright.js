#!/usr/bin/env node
// Runs the command line, under the bundled Node if the host's is too old for better-sqlite3, which would crash it.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const require = createRequire(import.meta.url);
const cli = fileURLToPath(new URL('../out/main/cli.cjs', import.meta.url));

function fail(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}

function bundledNode() {
  try {
    const folder = join(dirname(require.resolve('node/package.json')), 'bin');
    return ['node.exe', 'node'].map((name) => join(folder, name)).find(existsSync);
  } catch {
    return undefined;
  }
}

function runUnder(node) {
  // The child ends when the IPC channel closes, so it never outlives a launcher that is killed outright.
  const child = spawn(node, [cli, ...process.argv.slice(2)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, CELLWRIGHT_LAUNCHED: '1' },
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
  child.on('error', (error) => fail(`Cannot start ${node}: ${error.message}`));
  child.on('exit', (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
}

if (!existsSync(cli)) fail('Cellwright is not built yet. Run "npm run build".');

const [major, minor] = process.versions.node.split('.').map(Number);
if (major > 22 || (major === 22 && minor >= 14)) {
  require(cli);
} else {
  const node = bundledNode();
  if (!node)
    fail(
      `Cellwright needs Node 22.14 or later, and this is ${process.version}. Update Node, or install the optional "node" package.`,
    );
  runUnder(node);
}
