import { formatDuration } from '@shared/base/format';
import { describeTimeLeft } from '@shared/base/task';
import { printable } from './output';

const LOGGED_STEPS = 10;
const LOGGED_EVERY_MS = 2000;
/** Work that ends sooner than this shows no progress. */
const SILENT_MS = 1000;
const POLL_MS = 250;

/** Progress on standard error: one line that is rewritten in a terminal, and elsewhere a line for each tenth or every few seconds. */
export class ProgressLine {
  private readonly startMs = performance.now();
  private loggedStep = -1;
  private loggedMs = this.startMs;

  show(text: string, share: number): void {
    const { stderr } = process;
    const shown = printable(text);
    if (stderr.isTTY) return void stderr.write(`\r\x1b[K${shown.slice(0, (stderr.columns || 80) - 1)}`);
    const step = Math.floor(share * LOGGED_STEPS);
    if (step === this.loggedStep && performance.now() - this.loggedMs < LOGGED_EVERY_MS) return;
    [this.loggedStep, this.loggedMs] = [step, performance.now()];
    stderr.write(`${shown}\n`);
  }

  /** Shows the time left, or the elapsed time while no share is known. */
  showTimed(what: string, share = 0, soFar = ''): void {
    const elapsedMs = performance.now() - this.startMs;
    if (elapsedMs < SILENT_MS) return;
    const time = describeTimeLeft(share, elapsedMs) ?? `for ${formatDuration(elapsedMs)} now`;
    this.show(`${what}, ${time}${soFar && ` · so far: ${soFar}`}`, share);
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }

  /** Calls `poll` now and then until the work has ended. */
  async during<Result>(work: Promise<Result>, poll: () => void): Promise<Result> {
    const timer = setInterval(poll, POLL_MS);
    try {
      return await work;
    } finally {
      clearInterval(timer);
      this.clear();
    }
  }
}

/** Shows the elapsed time of work that reports no progress. This is for terminals only, since it would clutter a log. */
export function whileShowing<Result>(what: string, work: Promise<Result>): Promise<Result> {
  if (!process.stderr.isTTY) return work;
  const line = new ProgressLine();
  return line.during(work, () => line.showTimed(what));
}
