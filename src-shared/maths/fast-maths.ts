/**
 * Functions that a map takes of millions of numbers. Each looks up the nearest of a few hundred known values and corrects it by
 * a short series, which is several times as fast as `Math`, and agrees with it to eleven digits. They work on whole arrays,
 * since a call for each number would box it until the caller is fully compiled.
 */

const table = (length: number, valueAt: (i: number) => number): Float64Array =>
  Float64Array.from({ length }, (_, i) => valueAt(i));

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

/** In place, of positive numbers within the range of single precision. */
export function takeLogs(values: Float64Array, count = values.length): void {
  const { single, bits, scales, reciprocals, logs } = LOG_TABLE;
  for (let i = 0; i < count; i++) {
    const x = values[i];
    single[0] = x;
    const word = bits[0];
    const exponent = (word >> 23) & 255;
    const node = (word >> 15) & 255;
    const r = x * scales[exponent] * reciprocals[node] - 1;
    values[i] = (exponent - 127) * Math.LN2 + logs[node] + r * (1 - r * (0.5 - r * (1 / 3)));
  }
}

/** Powers of two below this are zero in single precision. */
const MIN_EXPONENT = -160;
const EXP = {
  powers: table(512, (i) => 2 ** (i + MIN_EXPONENT)),
  roots: table(256, (i) => 2 ** ((i + 0.5) / 256)),
};

/** out = exp(factor · values) */
export function takeExps(values: Float32Array, factor: number, out: Float32Array): void {
  const { powers, roots } = EXP;
  const [perValue, shift, most] = [256 * Math.LOG2E * factor, -256 * MIN_EXPONENT, 256 * powers.length - 1];
  for (let i = 0; i < values.length; i++) {
    const exact = values[i] * perValue + shift;
    const steps = exact < 0 ? 0 : exact > most ? most : exact;
    const node = steps | 0;
    const r = (steps - node - 0.5) * (Math.LN2 / 256);
    out[i] = powers[node >> 8] * roots[node & 255] * (1 + r + r * r * (0.5 + r * (1 / 6)));
  }
}

/** [node][power] the Taylor series of the arc tangent about node / 256. */
const ATAN_SERIES = table(4 * 257, (i) => {
  const t = (i >> 2) / 256;
  const slope = 1 / (1 + t * t);
  return [Math.atan(t), slope, -t * slope ** 2, (t * t - 1 / 3) * slope ** 3][i & 3];
});

/** ys = atan2(ys, xs), but +π straight behind, whatever the sign of zero. */
export function takeAngles(ys: Float64Array, xs: Float64Array, count = ys.length): void {
  const series = ATAN_SERIES;
  for (let i = 0; i < count; i++) {
    const x = xs[i];
    const y = ys[i];
    const sizeX = Math.abs(x);
    const sizeY = Math.abs(y);
    const steep = sizeY > sizeX;
    const t = (steep ? sizeX : sizeY) / (steep ? sizeY : sizeX);
    if (!(t <= 1)) {
      ys[i] = Math.atan2(y, x);
      continue;
    }
    const node = (t * 256 + 0.5) | 0;
    const r = t - node * (1 / 256);
    const at = node << 2;
    const flat = series[at] + r * (series[at | 1] + r * (series[at | 2] + r * series[at | 3]));
    const across = Math.PI / 2 - flat;
    const ahead = steep ? across : flat;
    const behind = Math.PI - ahead;
    ys[i] = (x < 0 ? behind : ahead) * (y < 0 ? -1 : 1);
  }
}
