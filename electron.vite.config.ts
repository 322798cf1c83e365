import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';
import { build, type Plugin } from 'vite';

const here = (path: string): string => resolve(import.meta.dirname, path);
const alias = { '@shared': here('src-shared') };

// CommonJS throughout: a sandboxed preload must be, and electron-vite's ESM shim can corrupt a bundle.
const commonJs = {
  format: 'cjs',
  entryFileNames: '[name].cjs',
  chunkFileNames: 'chunks/[name]-[hash].cjs',
} as const;

/** Bundling drops the notices of the packages that it takes in, and their licences ask that these be passed on. */
const licencesOf = (bundle: string): { fileName: string } => ({ fileName: `${bundle}.licences.md` });

/**
 * Builds the pool's workers into a folder that needs nothing outside it, so that it can be unpacked from the app's archive.
 * What a worker imports on demand is a chunk of its own, since a thread would take long just to parse it.
 */
function poolWorkers(): Plugin {
  return {
    name: 'cellwright-pool-workers',
    async closeBundle() {
      rmSync(here('out/workers'), { recursive: true, force: true });
      for (const name of ['compute-worker', 'document-worker', 'import-worker']) {
        await build({
          configFile: false,
          logLevel: 'warn',
          resolve: { alias },
          ssr: { noExternal: true },
          build: {
            ssr: here(`src-main/jobs/${name}.ts`),
            target: 'node22',
            outDir: here('out/workers'),
            emptyOutDir: false,
            license: licencesOf(name),
            rolldownOptions: {
              // The entry must export only its handler.
              preserveEntrySignatures: 'strict',
              output: { ...commonJs, chunkFileNames: `${name}/[name].cjs` },
            },
          },
        });
      }
    },
  };
}

export default defineConfig({
  main: {
    resolve: { alias },
    plugins: [poolWorkers()],
    build: {
      target: 'node22',
      license: licencesOf('main'),
      rolldownOptions: {
        input: { desktop: here('src-main/hosts/desktop/main.ts'), cli: here('src-main/hosts/cli/main.ts') },
        output: commonJs,
      },
    },
  },
  preload: {
    build: {
      externalizeDeps: false,
      rolldownOptions: { input: { preload: here('src-main/hosts/desktop/preload.ts') }, output: commonJs },
    },
  },
  renderer: {
    root: here('src-renderer'),
    resolve: { alias },
    plugins: [svelte({ configFile: false })],
    build: {
      minify: true,
      license: licencesOf('page'),
      chunkSizeWarningLimit: 2000,
      outDir: here('out/renderer'),
      rolldownOptions: { input: here('src-renderer/index.html') },
    },
  },
});
