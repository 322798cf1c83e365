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

/** Finds by bisection the water level: the common slope at which the layers use all of `power`. */
function findWaterLevel(
  minLevel: number,
  maxLevel: number,
  model: RateModel,
  gains: readonly number[],
  power: number,
): number {
  // The unary plus tells V8 that these are plain numbers, which it would otherwise box at every step.
  let low = +minLevel;
  let high = +maxLevel;
  for (let i = 0; i < BISECTIONS && high > low * (1 + 1e-13); i++) {
    const level = Math.sqrt(low) * Math.sqrt(high);
    let used = 0;
    for (let k = 0; k < gains.length; k++)
      if (gains[k] > 0) used += sinrAtSlope(model, level / gains[k]) / gains[k];
    if (used > power) low = level;
    else high = level;
  }
  return low;
}

/** Splits `power` among the layers so that their total rate is highest. `gains` are SINRs per unit of power. */
export function waterFill(model: RateModel, gains: readonly number[], power: number): number[] {
  const maxGain = Math.max(...gains);
  if (!(maxGain * power > 0)) return gains.map(() => 0);
  // Under a capped rate the layer with the highest slope need not be the strongest.
  const maxSlopeAt = (each: number): number =>
    Math.max(...gains.map((gain) => gain * layerSlope(model, gain * each)));
  const level = findWaterLevel(maxSlopeAt(power), maxSlopeAt(power / gains.length), model, gains, power);
  const powers = gains.map((gain) => (gain > 0 ? sinrAtSlope(model, level / gain) / gain : 0));
  const sum = powers.reduce((total, each) => total + each, 0);
  // Far below the noise the water level is lost in rounding, and all power belongs on the best layer.
  return sum > 0
    ? powers.map((each) => (each * power) / sum)
    : gains.map((_, i) => (i === gains.indexOf(maxGain) ? power : 0));
}
