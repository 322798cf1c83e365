import { LOG_TABLE } from '../../maths/fast-maths';

/** Coordination may silence a user's strongest interferers, so this many of them are not relied on to mask weaker links. */
export const SPARED_INTERFERERS = 8;
/** The omitted links carry at most this share of the mean power of the interferers that are not spared. */
export const MAX_NEGLIGIBLE_SHARE = 5e-4;

const MIN_OCTAVE = -32;
const OCTAVES = 96;

/** The binary exponent of a power, as a bucket index. Buckets are cheaper than a full sort. */
function octaveOf(power: number): number {
  const { single, bits } = LOG_TABLE;
  single[0] = power;
  return Math.min(OCTAVES - 1, Math.max(0, (bits[0] >> 23) - 127 - MIN_OCTAVE));
}

/** The lowest octave that one user keeps. The arrays are [octave]: the interferers' count, mean power and weakest-carrier power. */
function lowestKept(counts: Int32Array, powers: Float64Array, minPowers: Float64Array): number {
  let top = OCTAVES;
  for (let spared = 0; top > 0 && spared < SPARED_INTERFERERS;) spared += counts[--top];
  let allowed = 0;
  for (let octave = 0; octave < top; octave++) allowed += MAX_NEGLIGIBLE_SHARE * minPowers[octave];
  let octave = 0;
  while (octave < top && (allowed -= powers[octave]) >= 0) octave++;
  return octave;
}

/**
 * Sets each user's weakest interferers to zero, where they are negligible beside the many others. `amplitudes` is
 * [cell][user]. Cells without users do not transmit, and are left unchanged. `minCarrierShares` is the power of each cell's
 * weakest carrier, relative to an equal split.
 */
export function omitNegligibleLinks(
  amplitudes: readonly Float64Array[],
  servingCell: readonly number[],
  minCarrierShares: readonly number[],
): void {
  const activeCells = Int32Array.from(new Set(servingCell));
  if (activeCells.length <= SPARED_INTERFERERS + 1) return;
  const counts = new Int32Array(OCTAVES);
  const [powers, minPowers] = [new Float64Array(OCTAVES), new Float64Array(OCTAVES)];
  const octaves = new Int32Array(activeCells.length);
  servingCell.forEach((own, user) => {
    counts.fill(0);
    powers.fill(0);
    minPowers.fill(0);
    for (let s = 0; s < activeCells.length; s++) {
      const power = amplitudes[activeCells[s]][user] ** 2;
      octaves[s] = OCTAVES;
      if (power === 0 || activeCells[s] === own) continue;
      counts[(octaves[s] = octaveOf(power))]++;
      powers[octaves[s]] += power;
      minPowers[octaves[s]] += power * minCarrierShares[activeCells[s]];
    }
    const lowest = lowestKept(counts, powers, minPowers);
    for (let s = 0; s < activeCells.length; s++)
      if (octaves[s] < lowest) amplitudes[activeCells[s]][user] = 0;
  });
}

/** [cell][user] 1 where the amplitude is above `min`: the mask of the links that a problem keeps. */
export function linksAbove(min: number, amplitudes: readonly Float64Array[]): Uint8Array {
  const users = amplitudes.at(0)?.length ?? 0;
  const kept = new Uint8Array(amplitudes.length * users);
  amplitudes.forEach((row, cell) => {
    for (let user = 0; user < users; user++) kept[cell * users + user] = +(row[user] > min);
  });
  return kept;
}
