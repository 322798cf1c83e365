import { fromDb } from '../../link/levels';
import { Noise } from '../../maths/noise';
import { streamKey, type Random } from '../../maths/random';
import { FAINT, classifyLinks } from '../../solver/network/link-classes';
import {
  channelAt,
  createProblem,
  freshMemory,
  hasLink,
  linkSize,
  type Problem,
} from '../../solver/problem/problem';
import type { Drop } from './drop';
import { linksAbove } from './fading';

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
  const keptLinks = linksAbove(fromDb(FAINTEST_MEASURED_DB / 2), amplitudes);
  const kinds = classifyLinks(problem);
  // In a large network the faint links are lost under the rest of the interference too.
  for (const cell of kinds ? new Set(servingCell) : []) {
    for (let link = cell * servingCell.length; link < (cell + 1) * servingCell.length; link++)
      if (kinds?.[link] === FAINT) keptLinks[link] = 0;
  }
  servingCell.forEach((cell, user) => (keptLinks[cell * servingCell.length + user] = 1));
  const estimate = createProblem(
    {
      ...problem,
      txAntennas: [...txAntennas],
      minPower: [...minPower],
      servingCell: [...servingCell],
      keptLinks,
    },
    allocate,
  );
  const { channels } = estimate;
  const truth = problem.channels;
  const noise = new Noise(streamKey(random.uniform()), streamKey());
  const [kept, deviation] = [Math.sqrt(1 - error), Math.sqrt(error / 2)];
  amplitudes.forEach((row, cell) => {
    const size = linkSize(estimate, cell);
    for (let user = 0; user < row.length; user++) {
      if (!hasLink(estimate, cell, user)) continue;
      const at = channelAt(estimate, cell, user, 0);
      const from = channelAt(problem, cell, user, 0);
      noise.fill(channels, at, at + size, row[user] * deviation);
      whiten?.(estimate, cell, user);
      for (let i = 0; i < size; i++) channels[at + i] += kept * truth[from + i];
    }
  });
  return estimate;
}
