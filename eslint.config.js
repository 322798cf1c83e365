import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';

const NODE = {
  regex: '^(node:|electron$|better-sqlite3$|piscina$)',
  message: 'This code also runs in the page.',
};
const ELECTRON = { regex: '^electron$', message: 'Only the desktop shell may load Electron.' };
const SHARED = [
  'geometry',
  'scenario',
  'radio',
  'solver',
  'planning',
  'lab',
  'importing',
  'editing',
  'presentation',
  'pci',
  'check',
  'placement',
];
const MAIN = ['store', 'jobs', 'importers', 'reports', 'service', 'desktop', 'web', 'cli'];

function folders(names) {
  return {
    regex: `^(\\.\\./)+(${names.join('|')})/`,
    message: 'Imports flow one way; see docs/architecture.md.',
  };
}

function restrict(files, ...patterns) {
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

/** `folder` may import, of its siblings, only those that are allowed. */
function layer(root, siblings, folder, allowed, ...more) {
  const others = siblings.filter((name) => name !== folder && !allowed.includes(name));
  return restrict(`${root}/${folder}/**`, folders([...others, 'src-main', 'src-renderer']), ...more);
}

const shared = (folder, allowed) => layer('src-shared', SHARED, folder, allowed, NODE);
const main = (folder, allowed) => layer('src-main', MAIN, folder, allowed, ELECTRON);

export default defineConfig(
  { ignores: ['out/', 'dist/', 'test-results/', 'playwright-report/'] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    rules: {
      eqeqeq: 'error',
      'no-alert': 'error',
      '@typescript-eslint/no-invalid-void-type': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      // Documents and selections are replaced whole, never changed in place.
      'svelte/prefer-svelte-reactivity': 'off',
    },
  },
  { files: ['tests/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  restrict('src-shared/**', NODE, folders(['src-main', 'src-renderer'])),
  restrict('src-renderer/**', NODE, folders(['src-main'])),
  shared('geometry', []),
  shared('solver', []),
  shared('scenario', ['geometry']),
  shared('radio', ['scenario', 'geometry']),
  shared('editing', ['scenario', 'geometry']),
  shared('importing', ['scenario', 'geometry']),
  shared('planning', ['radio', 'scenario', 'geometry', 'solver']),
  shared('lab', ['planning', 'geometry', 'solver']),
  shared('pci', ['radio', 'scenario', 'geometry', 'presentation']),
  shared('check', ['pci', 'planning', 'radio', 'scenario', 'geometry', 'presentation']),
  shared('placement', ['check', 'radio', 'scenario', 'geometry', 'presentation']),
  main('store', []),
  main('importers', []),
  main('reports', ['importers']),
  main('jobs', ['importers', 'reports']),
  main('service', ['store', 'jobs', 'importers', 'reports']),
  main('web', ['service']),
  main('cli', ['service', 'web']),
  layer('src-main', MAIN, 'desktop', ['service']),
);
