import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import type { Browser } from '@playwright/test';
import { Store } from '@main/store/store';
import { peakPageMb, WINDOW, withBrowser } from './browser';
import { inScratchHome, withCommand } from './host';
import { median, medianMs, showMs, type Row } from './measure';
import { timeRun, withService } from './service';

const TARGET_RATIO = 2;
const ROUNDS = 7;

/** One real run of the office, and copies of it with all its drops. They share a scenario, which is the hardest case for its history. */
async function fill(home: string, runs: number): Promise<void> {
  const office = JSON.parse(readFileSync('resources/examples/office-five-cells.json', 'utf8'));
  const { run } = await withService(home, 2, (service) => timeRun(service, office, { drops: 10 }));
  const store = new Store(home);
  const parts = store.runs.partsJson(run.id).map((resultJson, part) => ({ part, resultJson }));
  const outcome = {
    input: run.input,
    summaryJson: JSON.stringify(run.summary),
    kpis: run.kpis,
  };
  store.atomically(() => {
    for (let copy = 1; copy < runs; copy++) {
      const { id } = store.runs.create({ ...run, scenarioHash: store.runs.scenarioHash(run.id) });
      store.runs.addParts(id, parts, run.elapsedMs);
      store.runs.finish(id, outcome, run.elapsedMs);
    }
  });
  store.close();
}

/** Times the load of the library, and then a click on Results until the latest run shows with its history. */
async function open(browser: Browser, home: string) {
  await withService(home, 1, ({ call }) => call('preferences.set', { lastScenarioId: null }));
  return withCommand(home, ['serve'], async ({ url }: { url: string }) => {
    const page = await browser.newPage({ viewport: WINDOW });
    const painted = (selector: string) =>
      page.waitForFunction((wanted) => document.querySelector(wanted), selector, { polling: 'raf' });
    let startMs = performance.now();
    await page.goto(url, { waitUntil: 'commit' });
    await painted('section[aria-label="Command line"] button');
    const libraryMs = performance.now() - startMs;
    await page.getByRole('button', { name: /^Open/ }).last().click();
    await painted('[aria-label="Legend"]');
    startMs = performance.now();
    await page.locator('nav').getByText('Results').click();
    await painted('[aria-label="The ladder"]');
    const resultsMs = performance.now() - startMs;
    const peakMb = await peakPageMb(browser);
    await page.close();
    return { libraryMs, resultsMs, peakMb };
  });
}

function row(work: string, fewMs: number, manyMs: number, peakMb?: number): Row {
  return {
    work,
    figure: showMs(manyMs),
    baseline: `${showMs(fewMs)} with 10`,
    result: `${(manyMs / fewMs).toFixed(2)} times the time`,
    target: `at most ${TARGET_RATIO} times`,
    met: manyMs / fewMs <= TARGET_RATIO,
    ...(peakMb && { peakMb }),
  };
}

export default function (): Promise<Row[]> {
  return inScratchHome(async (folder) => {
    const homes = [`${folder}/few`, `${folder}/many`];
    await fill(homes[0], 10);
    await fill(homes[1], 1000);
    const rounds: Awaited<ReturnType<typeof open>>[][] = [];
    await withBrowser(async (browser) => {
      while (rounds.length <= ROUNDS)
        rounds.push([await open(browser, homes[0]), await open(browser, homes[1])]);
    });
    const both = (key: 'libraryMs' | 'resultsMs') =>
      [0, 1].map((which) => median(rounds.slice(1).map((round) => round[which][key]))) as [number, number];
    const listMs = (home: string) =>
      medianMs(
        () =>
          execFileSync(process.execPath, ['bin/cellwright.js', 'list'], {
            env: { ...process.env, CELLWRIGHT_HOME: home },
          }),
        ROUNDS,
      );
    const { peakMb } = rounds[ROUNDS][1];
    return [
      row('Opening a library of 1000 runs', ...both('libraryMs'), peakMb),
      row('Opening the results of a scenario with 1000 runs', ...both('resultsMs'), peakMb),
      row('`cellwright list` of 1000 runs', await listMs(homes[0]), await listMs(homes[1])),
    ];
  });
}
