import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser } from '@playwright/test';
import { peakPageMb, WINDOW, withBrowser } from './browser';
import { inScratchHome, withCommand } from './host';
import { median, showMs, type Row } from './measure';

const TARGET_MS = 2000;
const REPEATS = 5;
/** A new window of Chromium is busy with its own controls at first. */
const SETTLE_MS = 1500;

/** Runs in the page. Clicks as soon as there is something to click, which a test driver's polling would delay. */
function openExampleAtOnce(): void {
  const observer = new MutationObserver(() => {
    const card = [...document.querySelectorAll<HTMLElement>('.starts button')].find((button) =>
      button.textContent.trim().startsWith('Example office'),
    );
    card?.click();
    if (card) observer.disconnect();
  });
  observer.observe(document, { childList: true, subtree: true });
}

/** Times the span from spawning the host to the example's map, in a tab with no cache. An edit must then be stored. */
async function launch(browser: Browser, home: string, first: boolean) {
  const page = await browser.newPage({ viewport: WINDOW });
  if (first) await page.addInitScript(openExampleAtOnce);
  await sleep(SETTLE_MS);
  const startMs = performance.now();
  return withCommand(home, ['serve'], async ({ url }: { url: string }) => {
    const servingMs = performance.now() - startMs;
    await page.goto(url, { waitUntil: 'commit' });
    await page.waitForFunction(() => document.querySelector('[role="group"][aria-label="Legend"]'));
    const readyMs = performance.now() - startMs;
    await page.keyboard.press('ControlOrMeta+a');
    const [reply] = await Promise.all([
      page.waitForResponse('**/api/scenarios.save'),
      page.keyboard.press('ArrowRight'),
    ]);
    if (!(await reply.text()).includes('"saved":true')) throw new Error('The edit was not stored.');
    const peakMb = await peakPageMb(browser);
    await page.close();
    return { servingMs, readyMs, peakMb };
  });
}

export default function (): Promise<Row[]> {
  return withBrowser(async (browser) => {
    const pairs: Awaited<ReturnType<typeof launch>>[][] = [];
    while (pairs.length <= REPEATS)
      pairs.push(
        await inScratchHome(async (home) => [
          await launch(browser, home, true),
          await launch(browser, home, false),
        ]),
      );
    return ['First launch, to an editable example', 'Next launch, with the example open'].map(
      (work, which) => {
        const runs = pairs.slice(1).map((pair) => pair[which]);
        const readyMs = median(runs.map((run) => run.readyMs));
        return {
          work,
          figure: showMs(readyMs),
          result: `${showMs(median(runs.map((run) => run.servingMs)))} of it to start the host`,
          target: 'under 2 s',
          met: readyMs < TARGET_MS,
          peakMb: runs[runs.length - 1].peakMb,
        };
      },
    );
  });
}
