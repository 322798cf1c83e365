// Draws the installers' icons from the page's. Run it with `npm run icons` after changing that.
import { readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { findBrowser } from './browser.js';

const SIDE_PX = 1024;
/** Icons on macOS keep a margin, and one without it looks too large beside them. */
const MARGINS_PX = { 'icon.png': 0, 'icon-mac.png': 100 };

const svg = readFileSync('src-renderer/public/icon.svg', 'utf8');
const browser = await chromium.launch({ executablePath: findBrowser() });
const page = await browser.newPage({ viewport: { width: SIDE_PX, height: SIDE_PX } });
for (const [name, marginPx] of Object.entries(MARGINS_PX)) {
  await page.setContent(`<body style="margin: ${marginPx}px; display: grid">${svg}</body>`);
  await page.screenshot({ path: `build/${name}`, omitBackground: true });
}
await browser.close();
