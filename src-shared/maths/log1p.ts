import { LOG_TABLE } from './log-table';

/** `Math.log1p` to 14 digits, from the nearest of a few hundred known values and a short series. A solve takes tens of thousands. */
export function log1p(x: number): number {
  if (!(x > 0.05 && x < 1e30)) return Math.log1p(x);
  const { single, bits, scales, reciprocals, logs } = LOG_TABLE;
  single[0] = 1 + x;
  const exponent = (bits[0] >> 23) & 255;
  const node = (bits[0] >> 15) & 255;
  const r = (1 + x) * scales[exponent] * reciprocals[node] - 1;
  const square = r * r;
  return (
    (exponent - 127) * Math.LN2 + logs[node] + (r + square * (r * (1 / 3) - 0.5 + square * (r * 0.2 - 0.25)))
  );
}
