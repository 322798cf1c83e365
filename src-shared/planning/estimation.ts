import { fromDb } from '../radio/levels';
import type { Random } from '../random';
import { channelAt, type Problem } from '../solver/problem';
import type { Drop } from './drop';

/**
 * The channels as the cells would know them: √(1 - e)·H + √e·N, where N is Rayleigh with the link's mean power.
 * The estimate keeps that power, and its correlation with H is √(1 - e).
 */
export function estimateChannels(
  { problem, amplitudes, whiten }: Drop,
  errorDb: number,
  random: Random,
): Problem {
  const error = fromDb(errorDb);
  const noise = new Float64Array(problem.channels.length);
  amplitudes.forEach((row, user) =>
    problem.txAntennas.forEach((_, cell) => {
      const end = channelAt(problem, cell, user + 1, 0);
      for (let i = channelAt(problem, cell, user, 0); i < end; i++)
        noise[i] = row[cell] * Math.sqrt(error / 2) * random.normal();
    }),
  );
  const { channels } = whiten({ ...problem, channels: noise });
  return {
    ...problem,
    channels: channels.map((entry, i) => entry + Math.sqrt(1 - error) * problem.channels[i]),
  };
}
