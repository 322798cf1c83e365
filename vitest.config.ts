import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

/** `npm run check` runs these tests. They need no build, and take seconds each. */
const QUICK = {
  include: ['tests/*.test.ts', 'tests/{shared,scripts,main/formats}/**/*.test.ts'],
  exclude: [
    'tests/shared/features/{placement-*,paper,comparison,sweep}.test.ts',
    'tests/shared/**/{static-plan,coverage,accuracy}.test.ts',
    'tests/main/formats/**/{limits,mutations,samples,ifc}.test.ts',
  ],
};

export default defineConfig(({ mode }) => ({
  resolve: {
    alias: {
      '@shared': resolve(import.meta.dirname, 'src-shared'),
      '@main': resolve(import.meta.dirname, 'src-main'),
    },
  },
  test: {
    ...(mode === 'quick' ? QUICK : { include: ['tests/**/*.test.ts'] }),
    // The default leaves a core free, which on two cores doubles the time.
    maxWorkers: '100%',
    // The tests start the built program hundreds of times, and would otherwise compile it each time.
    env: { NODE_COMPILE_CACHE: resolve(import.meta.dirname, 'node_modules/.cache/compiled') },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    reporters: ['default', ['json', { outputFile: 'test-results/unit.json' }]],
  },
}));
