import type { Steps } from '@shared/base/task';

const SLICE_MS = 15;

/** Works through steps in short slices, so that the thread still hears its messages. */
export class Background {
  private steps: Steps | null = null;
  private timer?: ReturnType<typeof setTimeout>;
  /** Timers that follow each other are held back by 4 ms each; messages are not. */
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
