import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, posix } from 'node:path';
import { compileFunction } from 'node:vm';
import { parseSync } from 'vite';
import { expect, test } from 'vitest';
import { ROOT } from '../../support/cli';

const OUT = join(ROOT, 'out');
const scripts = readdirSync(OUT, { recursive: true, encoding: 'utf8' })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => /\.[cm]?js$/.test(path));
const read = (path: string) => readFileSync(join(OUT, path), 'utf8');
const required = (path: string) => [
  ...new Set(Array.from(read(path).matchAll(/(?<![\w.])require\("([^"]+)"\)/g), ([, name]) => name)),
];

test('every entry is built, and each output has code that parses', () => {
  expect(scripts).toEqual(
    expect.arrayContaining([
      'main/desktop.cjs',
      'main/cli.cjs',
      'preload/preload.cjs',
      ...['compute', 'document', 'import'].map((name) => `workers/${name}-worker.cjs`),
      read('renderer/index.html')
        .match(/src="\.(.*?\.js)"/)![1]
        .replace(/^/, 'renderer'),
    ]),
  );
  for (const path of scripts) {
    expect(read(path).trim(), path).not.toBe('');
    if (path.endsWith('.cjs')) expect(() => compileFunction(read(path)), path).not.toThrow();
    else expect(parseSync(path, read(path), { sourceType: 'module' }).errors, path).toEqual([]);
  }
});

test('the preload needs only Electron, the workers only Node and their folder, and the rest what is installed with it', () => {
  expect(required('preload/preload.cjs')).toEqual(['electron']);
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  for (const path of scripts.filter((each) => /^(main|workers)\//.test(each))) {
    const isOwnChunk = (name: string) => {
      const target = posix.join(path, '..', name);
      return scripts.includes(target) && target.split('/')[0] === path.split('/')[0];
    };
    const allowed = (name: string) =>
      isBuiltin(name) ||
      isOwnChunk(name) ||
      (path === 'main/desktop.cjs' && name === 'electron') ||
      (path.startsWith('main/') && name in dependencies);
    expect(
      required(path).filter((name) => !allowed(name)),
      path,
    ).toEqual([]);
  }
});
