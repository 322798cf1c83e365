import { resolve } from 'node:path';
import { defineConfig } from '@playwright/test';
import { findBrowser } from './scripts/browser.js';

// Every test starts the web host and its workers, and would otherwise compile them again.
process.env.NODE_COMPILE_CACHE = resolve(import.meta.dirname, 'node_modules/.cache/compiled');

export default defineConfig({
  testDir: 'tests/e2e',
  testMatch: '*.spec.ts',
  outputDir: 'test-results/browser',
  reporter: [['list'], ['json', { outputFile: 'test-results/browser.json' }]],
  forbidOnly: true,
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 20_000 },
  use: {
    viewport: { width: 1280, height: 720 },
    actionTimeout: 20_000,
    launchOptions: {
      executablePath: findBrowser(),
      args: ['--disable-gpu', '--disable-quic', '--disable-sync'],
    },
  },
});
