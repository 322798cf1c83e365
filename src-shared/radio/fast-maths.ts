/**
 * Functions that a map calls millions of times. Each looks up the nearest of a few hundred known values and corrects it by a
 * short series, which is several times as fast as `Math`, and agrees with it to eleven digits.
 */

const NODES = 256;
const table = (length: number, valueAt: (i: number) => number): Float64Array =>
  Float64Array.from({ length }, (_, i) => valueAt(i));

const EXPONENT_BIAS = 127;

/** A closure makes the tables constants to the compiler, which the bundler's top-level variables are not. */
export const fastLog = (() => {
  const single = new Float32Array(1);
  const bits = new Int32Array(single.buffer);
  /** By the biased exponent of a single. */
  const scales = table(255, (i) => 2 ** (EXPONENT_BIAS - i));
  const reciprocals = table(NODES, (i) => 1 / (1 + (i + 0.5) / NODES));
  const logs = reciprocals.map((reciprocal) => -Math.log(reciprocal) - EXPONENT_BIAS * Math.LN2);
  /** Of a positive number within the range of single precision. */
  return (x: number): number => {
    single[0] = x;
    const exponent = (bits[0] >> 23) & 255;
    const node = (bits[0] >> 15) & 255;
    const r = x * scales[exponent] * reciprocals[node] - 1;
    return exponent * Math.LN2 + logs[node] + r * (1 - r * (0.5 - r * (1 / 3)));
  };
})();

export const fastExp = (() => {
  const powers = table(255, (i) => 2 ** (i - EXPONENT_BIAS));
  const roots = table(NODES, (i) => 2 ** ((i + 0.5) / NODES));
  /** For results that are kept in single precision: what would be zero there is zero. */
  return (x: number): number => {
    if (!(x > -87 && x < 87)) return x < -104 ? 0 : Math.exp(x);
    const steps = (x * Math.LOG2E + 127) * 256;
    const node = steps | 0;
    const r = (steps - node - 0.5) * (Math.LN2 / 256);
    return powers[node >> 8] * roots[node & 255] * (1 + r + r * r * (0.5 + r * (1 / 6)));
  };
})();

export const fastAtan2 = (() => {
  /** [node][power] the Taylor series of the arc tangent about node / 256. */
  const series = table(4 * (NODES + 1), (i) => {
    const t = (i >> 2) / NODES;
    const slope = 1 / (1 + t * t);
    return [Math.atan(t), slope, -t * slope ** 2, (t * t - 1 / 3) * slope ** 3][i & 3];
  });
  /** Straight behind is +π, whatever the sign of zero. */
  return (y: number, x: number): number => {
    const sizeX = Math.abs(x);
    const sizeY = Math.abs(y);
    const t = sizeY > sizeX ? sizeX / sizeY : sizeY / sizeX;
    if (!(t <= 1)) return Math.atan2(y, x);
    const node = (t * 256 + 0.5) | 0;
    const r = t - node * (1 / 256);
    const at = node << 2;
    let angle = series[at] + r * (series[at | 1] + r * (series[at | 2] + r * series[at | 3]));
    if (sizeY > sizeX) angle = Math.PI / 2 - angle;
    if (x < 0) angle = Math.PI - angle;
    return y < 0 ? -angle : angle;
  };
})();
