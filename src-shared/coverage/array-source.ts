/** A source of zero-filled arrays. */
export interface ArraySource {
  zeros(length: number): Float64Array;
}

export const NEW_ARRAYS: ArraySource = { zeros: (length) => new Float64Array(length) };

/** Hands out the same arrays again after each `reset`. During a drag, allocating would cost more than computing. */
export class ReusedArrays implements ArraySource {
  private readonly arrays: Float64Array[] = [];
  private used = 0;

  constructor(private readonly source = NEW_ARRAYS) {}

  zeros(length: number): Float64Array {
    const index = this.used++;
    if (this.arrays[index]?.length === length) return this.arrays[index].fill(0);
    return (this.arrays[index] = this.source.zeros(length));
  }

  reset(): void {
    this.used = 0;
  }
}
