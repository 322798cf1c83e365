import type { Page } from '@playwright/test';

/** One message between the page and its map worker. */
export type MapEvent = { atMs: number } & (
  | { kind: 'request'; /** Null if no geometry went with it. */ newWalls: number | null }
  | { kind: 'answer' | 'refined'; recomputedCells: number; final: boolean }
  /** The first frame after one or more replies. */
  | { kind: 'shown' }
);

type Logged = Window & { mapLog?: MapEvent[]; unanswered: number };

function listen(): void {
  const log: MapEvent[] = ((window as Logged).mapLog = []);
  let framePending = false;
  (window as Logged).unanswered = 0;
  window.Worker = class extends Worker {
    constructor(...given: ConstructorParameters<typeof Worker>) {
      super(...given);
      this.addEventListener('message', ({ data }) => {
        if (!data.coverage) return;
        const { isAnswer, recomputedCells, refining } = data;
        if (isAnswer) (window as Logged).unanswered--;
        log.push({
          atMs: performance.now(),
          kind: isAnswer ? 'answer' : 'refined',
          recomputedCells,
          final: !refining,
        });
        if (framePending) return;
        framePending = true;
        requestAnimationFrame(() => {
          framePending = false;
          log.push({ atMs: performance.now(), kind: 'shown' });
        });
      });
    }

    override postMessage(message, transfer?): void {
      const newWalls = message.setup?.wallPatches.flat().flatMap(({ items = [] }) => items).length ?? null;
      if (message.layer) {
        (window as Logged).unanswered++;
        log.push({ atMs: performance.now(), kind: 'request', newWalls });
      }
      super.postMessage(message, transfer);
    }
  };
}

/** Records the map worker's messages from the next page load on, without changing them. */
export async function logMaps(page: Page) {
  await page.addInitScript(listen);
  return {
    /** The log entries since the last call. */
    take: () => page.evaluate(() => (window as Logged).mapLog!.splice(0)),
    /** Waits until every request is answered, and with `final`, until the map is refined too. */
    settle: (final = true) =>
      page.waitForFunction(
        (final) => {
          const last = (window as Logged).mapLog!.findLast(({ kind }) => kind !== 'shown');
          return (window as Logged).unanswered === 0 && last && 'final' in last && (last.final || !final);
        },
        final,
        { polling: 20, timeout: 120_000 },
      ),
  };
}
