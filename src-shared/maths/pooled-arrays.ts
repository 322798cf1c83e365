/** The count of numbers in one shared buffer. The buffer stays in memory as long as any array that views it. */
const POOL_LENGTH = 4096;

let pool = new ArrayBuffer(0);
let used = 0;

/** Like `new Float64Array(length)`, but small arrays share a buffer. The solver makes thousands, and each buffer slows the garbage collector. */
export function pooledZeros(length: number): Float64Array {
  if (length > POOL_LENGTH / 4) return new Float64Array(length);
  if (8 * (used + length) > pool.byteLength) [pool, used] = [new ArrayBuffer(8 * POOL_LENGTH), 0];
  used += length;
  return new Float64Array(pool, 8 * (used - length), length);
}
