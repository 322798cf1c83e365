import { globSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { defineConfig, type TestProjectConfiguration } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** `npm run check` runs these tests. They need no build, and take seconds each. */
const QUICK = {
  include: ['tests/*.test.ts', 'tests/{shared,scripts,main/formats}/**/*.test.ts'],
  exclude: [
    'tests/shared/features/{placement-*,paper,comparison,sweep}.test.ts',
    'tests/shared/**/{static-plan,coverage,accuracy}.test.ts',
    'tests/main/formats/**/{limits,mutations,samples,ifc}.test.ts',
  ],
};

/** The tests of pure code share a process, and so its compiled code and its tables of rates, unless they mock a module. */
function projectsOf({ include, exclude }: typeof QUICK): TestProjectConfiguration[] {
  const cwd = import.meta.dirname;
  const pure = globSync(include, { exclude, cwd })
    .map((path) => path.replaceAll('\\', '/'))
    .filter(
      (path) => path.startsWith('tests/shared/') && !readFileSync(resolve(cwd, path)).includes('vi.mock'),
    );
  return [
    { extends: true, test: { name: 'isolated', include, exclude: [...exclude, ...pure] } },
    { extends: true, test: { name: 'pure', include: pure, isolate: false } },
  ];
}

/** These files are short but slow. Vitest starts with the longest files, and would end on one of these with a core idle. */
const SLOW = /\/tests\/release\/|\/(kill|one-verdict|paper|placement-\w+|cli-\w+)\.test/;

class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (SLOW.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig(({ mode }) => ({
  resolve: {
    alias: {
      '@shared': resolve(import.meta.dirname, 'src-shared'),
      '@main': resolve(import.meta.dirname, 'src-main'),
    },
  },
  test: {
    projects: projectsOf(mode === 'quick' ? QUICK : { include: ['tests/**/*.test.ts'], exclude: [] }),
    // The default leaves a core free, which on two cores doubles the time.
    maxWorkers: '100%',
    sequence: { sequencer: SlowFirst },
    // The tests start the built program hundreds of times, and would otherwise compile it each time.
    env: { NODE_COMPILE_CACHE: resolve(import.meta.dirname, 'node_modules/.cache/compiled') },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    reporters: ['default', ['json', { outputFile: 'test-results/unit.json' }]],
  },
}));
