import type { Allocator } from '../solver/problem';

/**
 * Room for one drop's channels, which the next drop takes over. A large building's are 100 MB, and the system takes
 * longer to hand out that much fresh memory than we take to fill it. The room is given back when memory is collected.
 */
export class ChannelMemory {
  private kept?: WeakRef<Float64Array>;

  /** Its contents are whatever was left there. */
  readonly take: Allocator = (length) => {
    let room = this.kept?.deref();
    if (!room || room.length < length) this.kept = new WeakRef((room = new Float64Array(length)));
    return room.subarray(0, length);
  };
}
