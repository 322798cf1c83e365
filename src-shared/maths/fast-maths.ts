/**
 * Fast logarithms, exponentials and arc tangents. Each looks up the nearest of a few hundred tabulated values and corrects it by a
 * short series, which is several times as fast as `Math` and agrees with it to eleven digits. The functions for maps work
 * on whole arrays, because V8 would box each number of a single call until the caller is fully optimised.
 */

const table = (length: number, valueAt: (i: number) => number): Float64Array =>
  Float64Array.from({ length }, (_, i) => valueAt(i));

const single = new Float32Array(1);

/** Writing a number to `single` exposes its exponent and fraction in `bits`, and these index the tables. */
export const LOG_TABLE = {
  single,
  bits: new Int32Array(single.buffer),
  /** This table is indexed by the exponent, which is biased by 127. */
  scales: table(256, (i) => 2 ** (127 - i)),
  /** These two tables are indexed by the first eight bits of the fraction. */
  reciprocals: table(256, (i) => 1 / (1 + (i + 0.5) / 256)),
  logs: table(256, (i) => Math.log(1 + (i + 0.5) / 256)),
};

/** `Math.log1p` to 14 digits, for the solver, which calls it tens of thousands of times per solve. */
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

/** Replaces each value by its natural logarithm. The values must be positive, and within the range of single precision. */
export function logInPlace(values: Float64Array, count = values.length): void {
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

/** Powers of two with a lower exponent are zero in single precision. */
const MIN_EXPONENT = -160;
const EXP = {
  powers: table(512, (i) => 2 ** (i + MIN_EXPONENT)),
  roots: table(256, (i) => 2 ** ((i + 0.5) / 256)),
};

/** Sets out[i] = exp(factor · values[i]). */
export function scaledExpInto(values: Float32Array, factor: number, out: Float32Array): void {
  const { powers, roots } = EXP;
  const stepsPerUnit = 256 * Math.LOG2E * factor;
  const shift = -256 * MIN_EXPONENT;
  const maxSteps = 256 * powers.length - 1;
  for (let i = 0; i < values.length; i++) {
    const exact = values[i] * stepsPerUnit + shift;
    const steps = exact < 0 ? 0 : exact > maxSteps ? maxSteps : exact;
    const node = steps | 0;
    const r = (steps - node - 0.5) * (Math.LN2 / 256);
    out[i] = powers[node >> 8] * roots[node & 255] * (1 + r + r * r * (0.5 + r * (1 / 6)));
  }
}

/** [node][power] The Taylor coefficients of the arc tangent about node / 256. */
const ATAN_SERIES = table(4 * 257, (i) => {
  const t = (i >> 2) / 256;
  const slope = 1 / (1 + t * t);
  return [Math.atan(t), slope, -t * slope ** 2, (t * t - 1 / 3) * slope ** 3][i & 3];
});

/** Sets ys[i] = atan2(ys[i], xs[i]). On the negative x axis the angle is +π, even for y = -0. */
export function atan2InPlace(ys: Float64Array, xs: Float64Array, count = ys.length): void {
  const series = ATAN_SERIES;
  for (let i = 0; i < count; i++) {
    const x = xs[i];
    const y = ys[i];
    const absX = Math.abs(x);
    const absY = Math.abs(y);
    const steep = absY > absX;
    const t = (steep ? absX : absY) / (steep ? absY : absX);
    if (!(t <= 1)) {
      ys[i] = Math.atan2(y, x);
      continue;
    }
    const node = (t * 256 + 0.5) | 0;
    const r = t - node * (1 / 256);
    const at = node << 2;
    const octantAngle = series[at] + r * (series[at | 1] + r * (series[at | 2] + r * series[at | 3]));
    const complement = Math.PI / 2 - octantAngle;
    const quadrantAngle = steep ? complement : octantAngle;
    const supplement = Math.PI - quadrantAngle;
    ys[i] = (x < 0 ? supplement : quadrantAngle) * (y < 0 ? -1 : 1);
  }
}
