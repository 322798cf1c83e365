import { fromDb } from '../radio/levels';
import type { Random } from '../random';
import { channelAt, type Problem } from '../solver/problem';
import type { Drop } from './drop';

/**
 * The channels as the cells would know them: √(1 - e)·H + √e·N, where N is Rayleigh with the link's mean power.
 * The estimate keeps that power, and its correlation with H is √(1 - e).
 */
export function estimateChannels({ problem, amplitudes }: Drop, errorDb: number, random: Random): Problem {
  const error = fromDb(errorDb);
  const channels = problem.channels.map((entry) => entry * Math.sqrt(1 - error));
  amplitudes.forEach((row, user) =>
    row.forEach((amplitude, cell) => {
      const deviation = amplitude * Math.sqrt(error / 2);
      const end = channelAt(problem, cell, user + 1, 0);
      for (let i = channelAt(problem, cell, user, 0); i < end; i++)
        channels[i] += deviation * random.normal();
    }),
  );
  return { ...problem, channels };
}
