const NODES = 256;
const single = new Float32Array(1);
const TABLES = {
  single,
  bits: new Int32Array(single.buffer),
  /** By the exponent of a single, which is biased by 127. */
  scales: Float64Array.from({ length: 256 }, (_, i) => 2 ** (127 - i)),
  /** By the first eight bits of its fraction. */
  reciprocals: Float64Array.from({ length: NODES }, (_, i) => 1 / (1 + (i + 0.5) / NODES)),
  logs: Float64Array.from({ length: NODES }, (_, i) => Math.log(1 + (i + 0.5) / NODES)),
};

/** `Math.log1p` to 14 digits, from the nearest of a few hundred known values and a short series. A solve takes tens of thousands. */
export function log1p(x: number): number {
  if (!(x > 0.05 && x < 1e30)) return Math.log1p(x);
  const { single, bits, scales, reciprocals, logs } = TABLES;
  single[0] = 1 + x;
  const exponent = (bits[0] >> 23) & 255;
  const node = (bits[0] >> 15) & 255;
  const r = (1 + x) * scales[exponent] * reciprocals[node] - 1;
  const square = r * r;
  return (
    (exponent - 127) * Math.LN2 + logs[node] + (r + square * (r * (1 / 3) - 0.5 + square * (r * 0.2 - 0.25)))
  );
}
