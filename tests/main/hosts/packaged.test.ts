import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { extractAll } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { FuseState, SENTINEL } from '@electron/fuses/dist/constants';
import { PNG } from 'pngjs';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { isOwnFile } from '@main/hosts/desktop/files/file-types';
import config from '../../../build/electron-builder.js';
import { ROOT, scratchFolder } from '../../support/cli';
import { readPdf } from '../../support/files/pdf';
import { scannedPdf } from '../../support/files/scanned-pdf';
import { openShell } from '../../support/hosts/built-shell';
import { lBuilding } from '../formats/ifc-builder';

/** electron-builder packs the app for Linux as it would for an installer, around a placeholder for Electron. */

const scratch = scratchFolder(afterAll);
const packed = join(
  scratch,
  'dist',
  process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`,
);
/** The archive, extracted in its own place: plain Node cannot read into one. */
const appFolder = join(packed, 'resources/app.asar');

function filesIn(folder: string) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) =>
      join(parentPath, name)
        .slice(folder.length + 1)
        .replaceAll('\\', '/'),
    );
}

beforeAll(() => {
  const placeholder = join(scratch, 'placeholder');
  mkdirSync(join(placeholder, 'resources'), { recursive: true });
  // The placeholder binary holds only the eight fuses, each as Electron ships it.
  writeFileSync(join(placeholder, 'electron'), `${SENTINEL}\x01\x0810110001`);
  execFileSync(
    process.execPath,
    [
      join(ROOT, 'node_modules/electron-builder/cli.js'),
      ...['--config', 'build/electron-builder.js', '--linux', 'dir', '--publish', 'never'],
      `-c.electronDist=${placeholder}`,
      `-c.directories.output=${join(scratch, 'dist')}`,
    ],
    {
      cwd: ROOT,
      encoding: 'utf8',
      env: { ...process.env, CELLWRIGHT_INSPECTABLE: '', NO_UPDATE_NOTIFIER: '1' },
    },
  );
  extractAll(appFolder, `${appFolder}.extracted`);
  renameSync(appFolder, `${appFolder}.packed`);
  renameSync(`${appFolder}.extracted`, appFolder);
}, 300_000);

test('the package holds the whole build and two packages, and neither Node nor sources', () => {
  const files = filesIn(appFolder);
  const built = filesIn(join(ROOT, 'out')).filter((path) => path !== 'main/cli.cjs');
  expect(files.filter((path) => !path.startsWith('node_modules/')).sort()).toEqual(
    ['LICENSE', 'package.json', ...built.map((path) => `out/${path}`)].sort(),
  );
  expect(files).toContainEqual(expect.stringMatching(/inter-latin-.*\.woff2$/));
  const packages = new Set(files.flatMap((path) => /^node_modules\/([^/]+)/.exec(path)?.[1] ?? []));
  expect([...packages].sort()).toEqual(['@napi-rs', 'better-sqlite3', 'piscina']);
  expect(files.filter((path) => /\.(ts|svelte|c|h|[ch]pp|map)$/.test(path))).toEqual([]);
  expect(readFileSync(join(appFolder, 'out/workers/import-worker.licences.md'), 'utf8')).toContain('web-ifc');
});

test('the workers, piscina and SQLite’s binary lie outside the archive', () => {
  const unpacked = filesIn(`${appFolder}.unpacked`);
  const needed = filesIn(appFolder).filter((path) => /^(node_modules|out\/workers)\//.test(path));
  expect(unpacked.sort()).toEqual(needed.sort());
  expect(unpacked).toContain('node_modules/piscina/dist/worker.js');
  expect(unpacked.filter((path) => path.includes('/prebuilds/'))).toEqual(
    ['darwin', 'linux', 'win32'].map(
      (os) => `node_modules/better-sqlite3/prebuilds/${os}-${process.arch}.node`,
    ),
  );
});

test('the WebAssembly modules are inside the import worker’s chunks', () => {
  const folder = `${appFolder}.unpacked/out/workers/import-worker`;
  const worker = Buffer.concat(filesIn(folder).map((path) => readFileSync(join(folder, path))));
  for (const path of ['web-ifc/web-ifc-node', 'pdfjs-dist/wasm/jbig2', 'pdfjs-dist/wasm/openjpeg'])
    expect(worker.includes(readFileSync(join(ROOT, `node_modules/${path}.wasm`), 'base64')), path).toBe(true);
});

test('the fuses are set', async () => {
  expect(await getCurrentFuseWire(join(packed, 'cellwright'))).toMatchObject({
    [FuseV1Options.RunAsNode]: FuseState.DISABLE,
    [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: FuseState.DISABLE,
    [FuseV1Options.EnableNodeCliInspectArguments]: FuseState.DISABLE,
    [FuseV1Options.GrantFileProtocolExtraPrivileges]: FuseState.DISABLE,
    [FuseV1Options.OnlyLoadAppFromAsar]: FuseState.ENABLE,
    [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: FuseState.ENABLE,
  });
});

test('the shell takes the files that the installers associate, and the icons are large enough', () => {
  expect(config.fileAssociations.map(({ ext }) => isOwnFile(`a.${ext}`))).toEqual([true, true]);
  for (const { icon } of [config.win, config.mac])
    expect(PNG.sync.read(readFileSync(join(ROOT, icon)))).toMatchObject({ width: 1024, height: 1024 });
  expect(readFileSync(join(ROOT, config.linux.icon), 'utf8')).toContain('<svg');
});

test('from the package alone, the shell runs an example, reports on it, and imports IFC and PDF', async () => {
  // Only the unpacked workers can then be found.
  renameSync(join(appFolder, 'out/workers'), join(scratch, 'packed-workers'));
  onTestFinished(() => renameSync(join(scratch, 'packed-workers'), join(appFolder, 'out/workers')));
  const { call, quit, seen } = await openShell({ appFolder, platform: 'win32' });
  expect(seen.appId).toBe(config.appId);
  const { id: scenarioId, projectId } = await call('projects.createFromExample', { exampleId: 'office' });
  await call('projects.setRunSettings', { id: projectId, settings: { drops: 2, strategies: ['joint'] } });
  const { id } = await call('runs.start', { scenarioId });
  expect(await call('runs.wait', { id })).toMatchObject({ state: 'done' });
  const { bytes } = await call('reports.create', { runIds: [id], format: 'pdf', sections: ['summary'] });
  expect((await readPdf(bytes)).text).toContain('Joint pricing');

  const preview = async (file: object) =>
    call('imports.preview', { ...(await call('imports.open', { file })), options: {} });
  expect(await preview(lBuilding().model.file())).toHaveProperty('scenario.floors.0.walls.length', 6);
  expect(await preview(scannedPdf())).toHaveProperty('images.length', 1);
  await quit();
});
