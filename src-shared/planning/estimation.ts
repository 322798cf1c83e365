import { Noise } from '../noise';
import { fromDb } from '../radio/levels';
import { streamKey, type Random } from '../random';
import { channelAt, freshMemory, isHeard, linkSize, type Problem } from '../solver/problem';
import type { Drop } from './drop';

/**
 * The channels as the cells would know them: √(1 - e)·H + √e·N, where N is Rayleigh with the link's mean power.
 * The estimate keeps that power, and its correlation with H is √(1 - e).
 */
export function estimateChannels(
  { problem, amplitudes, whiten }: Drop,
  errorDb: number,
  random: Random,
  allocate = freshMemory,
): Problem {
  const error = fromDb(errorDb);
  const noise = new Noise(streamKey(random.uniform()), streamKey());
  const errors = allocate(problem.channels.length).fill(0, 0, problem.channelStart[0]);
  for (let cell = 0; cell < problem.txAntennas.length; cell++) {
    for (let user = 0; user < amplitudes.length; user++) {
      if (!isHeard(problem, cell, user)) continue;
      const start = channelAt(problem, cell, user, 0);
      noise.fill(
        errors,
        start,
        start + linkSize(problem, cell),
        amplitudes[user][cell] * Math.sqrt(error / 2),
      );
    }
  }
  const estimate = whiten({ ...problem, channels: errors });
  addScaled(errors, Math.sqrt(1 - error), problem.channels);
  return estimate;
}

function addScaled(sum: Float64Array, scale: number, added: Float64Array): void {
  for (let i = 0; i < sum.length; i++) sum[i] += scale * added[i];
}
