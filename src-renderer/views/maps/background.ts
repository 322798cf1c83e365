import type { Steps } from '@shared/base/task';

const SLICE_MS = 15;

/** Runs steps in short slices, so that the worker can still receive messages. */
export class Background {
  private steps: Steps | null = null;
  private timer?: ReturnType<typeof setTimeout>;
  /** Slices are chained by messages, because browsers delay each chained timer by 4 ms. */
  private readonly channel = new MessageChannel();

  constructor() {
    this.channel.port1.onmessage = () => this.slice();
  }

  start(steps: Steps, delayMs: number): void {
    this.stop();
    this.timer = setTimeout(() => {
      this.steps = steps;
      this.slice();
    }, delayMs);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.steps = null;
  }

  private slice(): void {
    const endMs = performance.now() + SLICE_MS;
    while (this.steps && performance.now() < endMs) if (this.steps.next().done) this.steps = null;
    if (this.steps) this.channel.port2.postMessage(null);
  }
}
