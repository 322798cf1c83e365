import { Noise } from '../noise';
import { fromDb } from '../radio/levels';
import { streamKey, type Random } from '../random';
import { channelAt, freshMemory, type Problem } from '../solver/problem';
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
  const errors = allocate(problem.channels.length).fill(0);
  const forEachHeard = (act: (from: number, to: number, amplitude: number) => void): void => {
    for (let cell = 0; cell < problem.txAntennas.length; cell++) {
      for (let user = 0; user < amplitudes.length; user++) {
        const amplitude = amplitudes[user][cell];
        if (amplitude > 0)
          act(channelAt(problem, cell, user, 0), channelAt(problem, cell, user + 1, 0), amplitude);
      }
    }
  };
  forEachHeard((from, to, amplitude) => noise.fill(errors, from, to, amplitude * Math.sqrt(error / 2)));
  const estimate = whiten({ ...problem, channels: errors });
  const [truth, kept] = [problem.channels, Math.sqrt(1 - error)];
  forEachHeard((from, to) => {
    for (let i = from; i < to; i++) errors[i] += kept * truth[i];
  });
  return estimate;
}
