import { LOG_TABLE } from '../../maths/fast-maths';

/** Coordination may silence a user's strongest interferers, so this many are not counted on to drown anything. */
export const SPARED_INTERFERERS = 8;
/** The links that are left out carry at most this share of the other interferers' mean power. */
export const MAX_NEGLIGIBLE_SHARE = 5e-4;

const LOWEST_OCTAVE = -32;
const OCTAVES = 96;

/** Sorts powers coarsely, by their exponents. */
function octaveOf(power: number): number {
  const { single, bits } = LOG_TABLE;
  single[0] = power;
  return Math.min(OCTAVES - 1, Math.max(0, (bits[0] >> 23) - 127 - LOWEST_OCTAVE));
}

/** The lowest octave that is kept, from one user's count of interferers in each, their power, and the part of it that every carrier gets. */
function lowestKept(counts: Int32Array, powers: Float64Array, surePowers: Float64Array): number {
  let top = OCTAVES;
  for (let spared = 0; top > 0 && spared < SPARED_INTERFERERS;) spared += counts[--top];
  let allowed = 0;
  for (let octave = 0; octave < top; octave++) allowed += MAX_NEGLIGIBLE_SHARE * surePowers[octave];
  let octave = 0;
  while (octave < top && (allowed -= powers[octave]) >= 0) octave++;
  return octave;
}

/**
 * Sets to zero each user's weakest interferers, where the many others drown them. `amplitudes` is [cell][user]. Cells without
 * users are silent, and are left as they are. `leastShares` is [cell] its weakest carrier's power, against an equal share.
 */
export function omitNegligibleLinks(
  amplitudes: readonly Float64Array[],
  servingCell: readonly number[],
  leastShares: readonly number[],
): void {
  const senders = Int32Array.from(new Set(servingCell));
  if (senders.length <= SPARED_INTERFERERS + 1) return;
  const counts = new Int32Array(OCTAVES);
  const [powers, surePowers] = [new Float64Array(OCTAVES), new Float64Array(OCTAVES)];
  const octaves = new Int32Array(senders.length);
  servingCell.forEach((own, user) => {
    counts.fill(0);
    powers.fill(0);
    surePowers.fill(0);
    for (let s = 0; s < senders.length; s++) {
      const power = amplitudes[senders[s]][user] ** 2;
      octaves[s] = OCTAVES;
      if (power === 0 || senders[s] === own) continue;
      counts[(octaves[s] = octaveOf(power))]++;
      powers[octaves[s]] += power;
      surePowers[octaves[s]] += power * leastShares[senders[s]];
    }
    const lowest = lowestKept(counts, powers, surePowers);
    for (let s = 0; s < senders.length; s++) if (octaves[s] < lowest) amplitudes[senders[s]][user] = 0;
  });
}
