import { Cancelled } from '@shared/base/errors';
import type { Observer, Progress } from '@shared/base/task';

const [STOP, EDITION, LENGTH] = [0, 1, 2];
const HEADER_BYTES = 3 * Int32Array.BYTES_PER_ELEMENT;
const ROOM_BYTES = 32_768;

/** Shared memory, by which a worker tells how far its task is, and is told to stop without losing its thread. */
export class Watch<Told extends Progress = Progress> implements Observer<Told> {
  private readonly header: Int32Array;
  private readonly text: Buffer;
  private last: Told | null = null;

  constructor(readonly memory = new SharedArrayBuffer(HEADER_BYTES + ROOM_BYTES)) {
    this.header = new Int32Array(memory, 0, HEADER_BYTES / Int32Array.BYTES_PER_ELEMENT);
    this.text = Buffer.from(memory, HEADER_BYTES);
  }

  /** The last report that could be read whole. The edition is odd while one is being written. */
  get progress(): Told | null {
    const { header } = this;
    const edition = Atomics.load(header, EDITION);
    const json = this.text.toString('utf8', 0, Atomics.load(header, LENGTH));
    if (json && edition % 2 === 0 && edition === Atomics.load(header, EDITION))
      this.last = JSON.parse(json) as Told;
    return this.last;
  }

  cancel(): void {
    Atomics.store(this.header, STOP, 1);
  }

  readonly checkpoint = (): void => {
    if (Atomics.load(this.header, STOP)) throw new Cancelled();
  };

  /** One that does not fit is passed over, since the work must not fail for it. */
  readonly report = (progress: Told): void => {
    const json = JSON.stringify(progress);
    if (Buffer.byteLength(json) > this.text.length) return;
    Atomics.add(this.header, EDITION, 1);
    Atomics.store(this.header, LENGTH, this.text.write(json));
    Atomics.add(this.header, EDITION, 1);
  };
}
