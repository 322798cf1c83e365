/** Where arrays of zeros come from. */
export interface Memory {
  floats(length: number): Float64Array;
}

export const FRESH: Memory = { floats: (length) => new Float64Array(length) };

/** Hands out the same arrays again after each `reset`. Fresh memory for every map of a drag would cost more than the sums. */
export class Scratch implements Memory {
  private readonly arrays: Float64Array[] = [];
  private used = 0;

  floats(length: number): Float64Array {
    const place = this.used++;
    if (this.arrays[place]?.length === length) return this.arrays[place].fill(0);
    return (this.arrays[place] = new Float64Array(length));
  }

  reset(): void {
    this.used = 0;
  }
}
