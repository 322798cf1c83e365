import type { Allocator } from '../../solver/problem/problem';

/** Drops differ a little in how many links they have. */
const HEADROOM = 1.1;

/**
 * Room for one drop's channels, which the next drop takes over. A large building's are tens of megabytes, and the system takes
 * longer to hand out that much fresh memory than we take to fill it. The room is given back when memory is collected.
 */
export class ChannelMemory {
  private kept?: WeakRef<Float64Array>;

  /** Its contents are whatever was left there. */
  readonly take: Allocator = (length) => {
    let room = this.kept?.deref();
    if (!room || room.length < length)
      this.kept = new WeakRef((room = new Float64Array(Math.ceil(HEADROOM * length))));
    return room.subarray(0, length);
  };
}
