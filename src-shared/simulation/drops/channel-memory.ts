import type { Allocator } from '../../solver/problem/problem';

/** Drops differ a little in their number of links, so the buffer is made this much larger than needed. */
const HEADROOM = 1.1;

/**
 * A buffer for one drop's channels, which the next drop reuses. A large building's channels take tens of megabytes, and
 * allocating that much takes longer than filling it. The buffer is held weakly, so the garbage collector can free it.
 */
export class ChannelMemory {
  private bufferRef?: WeakRef<Float64Array>;

  /** The array is not cleared. */
  readonly take: Allocator = (length) => {
    let buffer = this.bufferRef?.deref();
    if (!buffer || buffer.length < length)
      this.bufferRef = new WeakRef((buffer = new Float64Array(Math.ceil(HEADROOM * length))));
    return buffer.subarray(0, length);
  };
}
