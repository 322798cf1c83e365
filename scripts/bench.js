// Builds one script of tests/bench and runs it: `npm run bench -- solver`.
import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';

const names = readdirSync('tests/bench').map((file) => file.replace(/\.ts$/, ''));
const [name] = process.argv.slice(2);
if (!names.includes(name)) {
  console.error(`Name one of: ${names.join(', ')}.`);
  process.exit(2);
}

const outDir = resolve('node_modules/.cache/bench', name);
await build({
  configFile: false,
  logLevel: 'warn',
  resolve: { alias: { '@shared': resolve('src-shared'), '@main': resolve('src-main') } },
  build: {
    ssr: `tests/bench/${name}.ts`,
    outDir,
    emptyOutDir: true,
    rolldownOptions: { output: { entryFileNames: 'bench.mjs' } },
  },
});
await import(pathToFileURL(resolve(outDir, 'bench.mjs')).href);
