import { layerSlope, type RateModel } from './link-rate';

const BISECTIONS = 60;

/** The SINR at which a layer's slope has fallen to `slope`: the root of a quadratic, in its stable form. */
function sinrAtSlope({ distortion, inverseGap }: RateModel, slope: number): number {
  const constant = inverseGap / slope - 1;
  if (constant <= 0) return 0;
  const linear = 2 * distortion + inverseGap;
  const discriminant = linear * linear + 4 * distortion * (distortion + inverseGap) * constant;
  return (2 * constant) / (linear + Math.sqrt(discriminant));
}

/** Under a capped rate the layer with the highest slope need not be the strongest. */
function maxSlope(model: RateModel, gains: readonly number[], layerPower: number): number {
  let slope = 0;
  for (let k = 0; k < gains.length; k++)
    slope = Math.max(slope, gains[k] * layerSlope(model, gains[k] * layerPower));
  return slope;
}

/** Sets `powers` to what each layer takes at a water level, and returns their sum. */
function fillTo(level: number, model: RateModel, gains: readonly number[], powers: number[]): number {
  let used = 0;
  for (let k = 0; k < gains.length; k++)
    used += powers[k] = gains[k] > 0 ? sinrAtSlope(model, level / gains[k]) / gains[k] : 0;
  return used;
}

/**
 * Splits `power` among the layers so that their total rate is highest. `gains` are SINRs per unit of power. A bisection finds
 * the water level, the common slope at which the layers use all the power, to within the ratio `tolerance`.
 */
export function waterFill(
  model: RateModel,
  gains: readonly number[],
  power: number,
  tolerance = 1e-13,
): number[] {
  const powers = gains.slice().fill(0);
  const maxGain = Math.max(...gains);
  if (!(maxGain * power > 0)) return powers;
  // The unary plus tells V8 that these are plain numbers, which it would otherwise box at every step.
  let low = +maxSlope(model, gains, power);
  let high = +maxSlope(model, gains, power / gains.length);
  for (let i = 0; i < BISECTIONS && high > low * (1 + tolerance); i++) {
    const level = Math.sqrt(low) * Math.sqrt(high);
    if (fillTo(level, model, gains, powers) > power) low = level;
    else high = level;
  }
  const used = fillTo(low, model, gains, powers);
  for (let k = 0; used > 0 && k < gains.length; k++) powers[k] = (powers[k] * power) / used;
  // Far below the noise the water level is lost in rounding, and all power belongs on the best layer.
  if (!(used > 0)) powers[gains.indexOf(maxGain)] = power;
  return powers;
}
