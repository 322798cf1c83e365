import { expect, test } from 'vitest';
import { importFaults } from '../../scripts/import-rules.js';

const faultsOf = (sources) => importFaults(new Map(Object.entries(sources)));

test('accepts imports from lower folders, from src-shared and from packages', () => {
  expect(
    faultsOf({
      'src-shared/solver/a.ts': "import { b } from '../maths/b'; import { z } from 'zod';",
      'src-main/service/a.ts': "import { b } from '../store/b'; import { c } from '@shared/protocol/c';",
    }),
  ).toEqual([]);
});

test.each([
  ['a higher folder', 'src-shared/model/a.ts', "import type { B } from '../scene/b';"],
  ['a higher folder on demand', 'src-main/store/a.ts', "await import('../jobs/b');"],
  ['the scenario into the solver', 'src-shared/solver/paper/a.ts', "export * from '../../model/b';"],
  ['the main process into the page', 'src-renderer/ui/a.ts', "import '../../src-main/store/b';"],
  [
    'a higher folder’s type into a component',
    'src-renderer/ui/A.svelte',
    `<script lang="ts">\n  import type { B } from '../state/b';\n</script>\n<p>It's here</p>`,
  ],
])('refuses an import of %s', (_what, file, text) => {
  expect(faultsOf({ [file]: text })).toEqual([expect.stringContaining(`${file} may not import`)]);
});

test('refuses a file outside the listed folders', () => {
  expect(faultsOf({ 'src-shared/loose.ts': '' })).toEqual([expect.stringContaining('none of the folders')]);
});

test('finds a circle through a folder and its subfolders, although no file is in a circle', () => {
  const faults = faultsOf({
    'src-shared/solver/a.ts': "import './one/b';",
    'src-shared/solver/one/c.ts': "import '../two/d';",
    'src-shared/solver/two/e.ts': "import type { F } from '../f';",
  });
  expect(faults).toEqual([expect.stringMatching(/circle[^]*a\.ts[^]*c\.ts[^]*e\.ts/)]);
});
