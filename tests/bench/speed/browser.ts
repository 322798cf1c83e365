import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium, type Browser, type Page } from '@playwright/test';
import { unwrap, type Outcome } from '@shared/base/outcome';
import type { Point } from '@shared/geometry/point';
import { decodeMessage, encodeMessage } from '@shared/protocol/wire';
import { findBrowser } from '../../../scripts/browser.js';
import { logMaps } from '../../e2e/support/map-log';
import { Planner } from '../../e2e/support/planner';
import { inScratchHome, withCommand } from './host';

export const WINDOW = { width: 1280, height: 720 };
/** Pointer events are sent as often as an ordinary mouse sends them. */
const MOUSE_INTERVAL_MS = 8;

export async function withBrowser<Result>(work: (browser: Browser) => Promise<Result>): Promise<Result> {
  const browser = await chromium.launch({
    executablePath: findBrowser(),
    args: ['--disable-gpu', '--disable-quic', '--disable-sync'],
  });
  try {
    return await work(browser);
  } finally {
    await browser.close();
  }
}

/** The peak memory of a page's process, workers included. Only Linux reports it. */
export async function peakPageMb(browser: Browser): Promise<number | undefined> {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const peaksMb = processInfo
    .filter(({ type, id }) => type === 'renderer' && existsSync(`/proc/${id}/status`))
    .map(({ id }) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))?.[1]) / 1024);
  return peaksMb.length > 0 ? Math.round(Math.max(...peaksMb)) : undefined;
}

/** Sends a request to the web host, as the page does. */
function callerOf(url: string) {
  const { origin, searchParams } = new URL(url);
  return async <Reply>(name: string, payload: object): Promise<Reply> => {
    const response = await fetch(`${origin}/api/${name}`, {
      method: 'POST',
      headers: { Authorization: `Bearer ${searchParams.get('token')}` },
      body: encodeMessage(payload),
    });
    return unwrap(decodeMessage(await response.text()) as Outcome<Reply>);
  };
}

export interface OpenPlan {
  browser: Browser;
  page: Page;
  planner: Planner;
  maps: Awaited<ReturnType<typeof logMaps>>;
  call: ReturnType<typeof callerOf>;
  scenarioId: string;
}

/** Opens a scenario file in the real app, on a database of its own. */
export function withOpenPlan<Result>(
  file: object,
  work: (plan: OpenPlan) => Promise<Result>,
): Promise<Result> {
  return inScratchHome((home) =>
    withCommand(home, ['serve'], ({ url }: { url: string }) =>
      withBrowser(async (browser) => {
        const call = callerOf(url);
        const bytes = new TextEncoder().encode(JSON.stringify(file));
        const { id } = await call<{ id: string }>('scenarios.import', { file: { name: 'plan.json', bytes } });
        await call('preferences.set', { lastScenarioId: id, showsGuide: false });
        const page = await browser.newPage({ viewport: WINDOW });
        const maps = await logMaps(page);
        await page.goto(url);
        await maps.settle(false);
        return work({ browser, page, planner: new Planner(page, home), maps, call, scenarioId: id });
      }),
    ),
  );
}

/** Moves the mouse along `path`, from 0 to 1, by the clock: like a hand, it does not wait for the page. */
export async function sweep(page: Page, durationMs: number, path: (share: number) => Point): Promise<void> {
  const moves: Promise<void>[] = [];
  for (
    const startMs = performance.now();
    performance.now() - startMs < durationMs;
    await sleep(MOUSE_INTERVAL_MS)
  )
    moves.push(page.mouse.move(...path((performance.now() - startMs) / durationMs)));
  await Promise.all([...moves, page.mouse.move(...path(1))]);
}

/** A circle that begins and ends at `start`, and bends toward the middle of the window. */
export function circleFrom([x, y]: Point, radiusPx: number): (share: number) => Point {
  const toward = Math.atan2(WINDOW.height / 2 - y, WINDOW.width / 2 - x);
  return (share) => [
    x + radiusPx * (Math.cos(toward) - Math.cos(toward + 2 * Math.PI * share)),
    y + radiusPx * (Math.sin(toward) - Math.sin(toward + 2 * Math.PI * share)),
  ];
}

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  dur?: number;
  tdur?: number;
  args?: { name?: string };
}

/** The longest task of the page's main thread during `work`, by the clock and in processor time, from Chromium's own trace. */
export async function longestTask({ browser, page }: OpenPlan, work: () => Promise<unknown>) {
  await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] });
  await work();
  const events: TraceEvent[] = JSON.parse(String(await browser.stopTracing())).traceEvents;
  const threads = new Set(
    events.filter(({ args }) => args?.name === 'CrRendererMain').map(({ pid, tid }) => `${pid} ${tid}`),
  );
  const tasks = events.filter(({ name, pid, tid }) => name === 'RunTask' && threads.has(`${pid} ${tid}`));
  if (tasks.length === 0) throw new Error('The trace has no tasks of the page.');
  const longestMs = (key: 'dur' | 'tdur') =>
    tasks.reduce((max, task) => Math.max(max, task[key] ?? 0), 0) / 1000;
  return { wallMs: longestMs('dur'), processorMs: longestMs('tdur') };
}
