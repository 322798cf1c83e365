/** The numbers in one slab. It lives for as long as any array that was cut from it. */
const SLAB_LENGTH = 4096;

let slab = new ArrayBuffer(0);
let used = 0;

/** As `new Float64Array(length)`, for the solver's thousands of short-lived arrays: each buffer of its own costs the collector work. */
export function zeros(length: number): Float64Array {
  if (length > SLAB_LENGTH / 4) return new Float64Array(length);
  if (8 * (used + length) > slab.byteLength) [slab, used] = [new ArrayBuffer(8 * SLAB_LENGTH), 0];
  used += length;
  return new Float64Array(slab, 8 * (used - length), length);
}
