const LOGGED_STEPS = 10;
const LOGGED_EVERY_MS = 2000;

/** Progress on standard error: one line that is rewritten in a terminal, and elsewhere a line for each tenth or every few seconds. */
export class ProgressLine {
  private loggedStep = -1;
  private loggedMs = performance.now();

  show(text: string, share: number): void {
    const { stderr } = process;
    if (stderr.isTTY) return void stderr.write(`\r\x1b[K${text.slice(0, (stderr.columns || 80) - 1)}`);
    const step = Math.floor(share * LOGGED_STEPS);
    if (step === this.loggedStep && performance.now() - this.loggedMs < LOGGED_EVERY_MS) return;
    [this.loggedStep, this.loggedMs] = [step, performance.now()];
    stderr.write(`${text}\n`);
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }
}
