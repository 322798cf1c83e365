const NODES = 256;
const single = new Float32Array(1);

/** For quick logarithms. A number written to `single` has its exponent and fraction in `bits`, and those index the rest. */
export const LOG_TABLE = {
  single,
  bits: new Int32Array(single.buffer),
  /** By the exponent, which is biased by 127. */
  scales: Float64Array.from({ length: 256 }, (_, i) => 2 ** (127 - i)),
  /** By the first eight bits of the fraction. */
  reciprocals: Float64Array.from({ length: NODES }, (_, i) => 1 / (1 + (i + 0.5) / NODES)),
  logs: Float64Array.from({ length: NODES }, (_, i) => Math.log(1 + (i + 0.5) / NODES)),
};
