import type { PlacementInput } from '../problem';
import type { AnyStep, Step, StepName, StepResult } from './steps';

/** Whatever computes the steps: the worker pool, or the caller's own thread. */
export interface StepRunner {
  readonly threads: number;
  run(input: PlacementInput, step: AnyStep): Promise<unknown>;
}

/**
 * Runs each step of one problem once, and fills idle threads with the steps that the search expects to need.
 * Steps are pure, so the number of threads changes only when a result is ready.
 */
export class StepQueue {
  private readonly started = new Map<string, Promise<unknown>>();
  private expected: Step[] = [];
  private readonly running = new Set<Promise<unknown>>();
  /** The running steps that the search has asked for. */
  private readonly awaited = new Set<Promise<unknown>>();

  constructor(
    private readonly input: PlacementInput,
    private readonly runner: StepRunner,
  ) {}

  get threads(): number {
    return this.runner.threads;
  }

  get<Name extends StepName>(...step: Step<Name>): Promise<StepResult<Name>> {
    const result = this.start(step);
    if (this.running.has(result)) this.awaited.add(result);
    // The steps that the caller asks for along with this one get their threads first.
    void Promise.resolve().then(() => this.fillIdleThreads());
    return result as Promise<StepResult<Name>>;
  }

  /** Replaces the steps that are likely to be needed soon. The most urgent comes first. */
  expect(steps: Step[]): void {
    this.expected = [...steps];
  }

  expectFirst(step: Step): void {
    this.expected.unshift(step);
  }

  private start(step: AnyStep): Promise<unknown> {
    const key = JSON.stringify(step);
    const known = this.started.get(key);
    if (known) return known;
    const result = this.runner.run(this.input, step);
    this.started.set(key, result);
    this.running.add(result);
    // A failure matters only to whoever asks for the result.
    void result
      .catch(() => undefined)
      .then(() => {
        this.running.delete(result);
        this.awaited.delete(result);
        this.fillIdleThreads();
      });
    return result;
  }

  /** While the search awaits nothing, it is about to ask for a step, which must not wait behind a guess. */
  private fillIdleThreads(): void {
    while (this.awaited.size > 0 && this.running.size < this.runner.threads) {
      const step = this.expected.shift();
      if (!step) return;
      void this.start(step);
    }
  }
}
