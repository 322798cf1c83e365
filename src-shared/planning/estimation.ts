import { Noise } from '../noise';
import { fromDb } from '../radio/levels';
import { streamKey, type Random } from '../random';
import { channelAt, createProblem, freshMemory, isHeard, linkSize, type Problem } from '../solver/problem';
import type { Drop } from './drop';

/** Another cell's link whose mean level is this far under the thermal noise cannot be measured. */
const FAINTEST_MEASURED_DB = -20;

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
  const { txAntennas, servingCell, minPower } = problem;
  const error = fromDb(errorDb);
  const faintest = Math.sqrt(fromDb(FAINTEST_MEASURED_DB));
  const heard = new Uint8Array(txAntennas.length * servingCell.length);
  amplitudes.forEach((row, user) => {
    for (let cell = 0; cell < txAntennas.length; cell++)
      if (row[cell] >= faintest || cell === servingCell[user]) heard[cell * servingCell.length + user] = 1;
  });
  const estimate = createProblem(
    {
      ...problem,
      txAntennas: [...txAntennas],
      minPower: [...minPower],
      servingCell: [...servingCell],
      heard,
    },
    allocate,
  );
  const forEachLink = (act: (cell: number, user: number, at: number, size: number) => void): void => {
    for (let cell = 0; cell < txAntennas.length; cell++) {
      for (let user = 0; user < servingCell.length; user++)
        if (isHeard(estimate, cell, user))
          act(cell, user, channelAt(estimate, cell, user, 0), linkSize(estimate, cell));
    }
  };
  const { channels } = estimate;
  const noise = new Noise(streamKey(random.uniform()), streamKey());
  forEachLink((cell, user, at, size) =>
    noise.fill(channels, at, at + size, amplitudes[user][cell] * Math.sqrt(error / 2)),
  );
  whiten(estimate);
  const kept = Math.sqrt(1 - error);
  forEachLink((cell, user, at, size) => {
    const from = channelAt(problem, cell, user, 0);
    for (let i = 0; i < size; i++) channels[at + i] += kept * problem.channels[from + i];
  });
  return estimate;
}
