import { Cancelled } from '@shared/base/errors';
import type { Progress, Task } from '@shared/base/task';

const [CANCELLED, SEQUENCE, LENGTH] = [0, 1, 2];
const HEADER_BYTES = 3 * Int32Array.BYTES_PER_ELEMENT;
const MAX_REPORT_BYTES = 32_768;

/**
 * A task in shared memory: workers report to it, and the main thread reads and cancels it. Aborting through piscina would kill
 * the thread instead. The last report is JSON under a sequence lock, whose number is odd while a worker writes.
 */
export class SharedTask<Report extends Progress = Progress> implements Task<Report> {
  private readonly header: Int32Array;
  private readonly text: Buffer;
  private last: Report | null = null;

  constructor(readonly memory = new SharedArrayBuffer(HEADER_BYTES + MAX_REPORT_BYTES)) {
    this.header = new Int32Array(memory, 0, HEADER_BYTES / Int32Array.BYTES_PER_ELEMENT);
    this.text = Buffer.from(memory, HEADER_BYTES);
  }

  /** The last report that could be read whole, or null before the first. */
  get progress(): Report | null {
    const { header } = this;
    const sequence = Atomics.load(header, SEQUENCE);
    const json = this.text.toString('utf8', 0, Atomics.load(header, LENGTH));
    if (json && sequence % 2 === 0 && sequence === Atomics.load(header, SEQUENCE))
      this.last = JSON.parse(json) as Report;
    return this.last;
  }

  cancel(): void {
    Atomics.store(this.header, CANCELLED, 1);
  }

  readonly checkpoint = (): void => {
    if (Atomics.load(this.header, CANCELLED)) throw new Cancelled();
  };

  /** A report is dropped if it is too long or another worker is writing one, since the work must neither fail nor wait for it. */
  readonly report = (progress: Report): void => {
    const json = JSON.stringify(progress);
    if (Buffer.byteLength(json) > this.text.length || Atomics.or(this.header, SEQUENCE, 1) & 1) return;
    Atomics.store(this.header, LENGTH, this.text.write(json));
    Atomics.add(this.header, SEQUENCE, 1);
  };
}

/** For work in which several threads report side by side: the one that is furthest ahead is shown. */
export function rising(task: SharedTask): Task {
  return {
    checkpoint: task.checkpoint,
    report(progress) {
      if (progress.share >= (task.progress?.share ?? 0)) task.report(progress);
    },
  };
}
