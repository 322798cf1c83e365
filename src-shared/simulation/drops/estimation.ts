import { fromDb } from '../../link/levels';
import { Noise } from '../../maths/noise';
import { streamKey, type Random } from '../../maths/random';
import { FAINT, classifyLinks } from '../../solver/network/link-classes';
import { channelAt, createProblem, hasLink, linkSize, type Problem } from '../../solver/problem/problem';
import type { Drop } from './drop';
import { linksAbove } from './negligible-links';

/** A user cannot measure an interfering link whose mean level is below this, relative to thermal noise. */
const MIN_MEASURABLE_DB = -20;

/**
 * The channels as the cells would estimate them: √(1 - e)·H + √e·N, where e is the error and N is Rayleigh with the link's
 * mean power. The estimate has the same mean power as H, and its correlation with H is √(1 - e).
 */
export function estimateChannels(
  { problem, amplitudes, whiten }: Drop,
  errorDb: number,
  random: Random,
  allocate?: (length: number) => Float64Array,
): Problem {
  const { servingCell } = problem;
  const error = fromDb(errorDb);
  const keptLinks = linksAbove(fromDb(MIN_MEASURABLE_DB / 2), amplitudes);
  const classes = classifyLinks(problem);
  // In a large network, the faint links also cannot be measured under the rest of the interference.
  for (const cell of classes ? new Set(servingCell) : []) {
    for (let link = cell * servingCell.length; link < (cell + 1) * servingCell.length; link++)
      if (classes?.[link] === FAINT) keptLinks[link] = 0;
  }
  servingCell.forEach((cell, user) => (keptLinks[cell * servingCell.length + user] = 1));
  const estimate = createProblem({ ...problem, keptLinks }, allocate);
  const { channels } = estimate;
  const truth = problem.channels;
  const noise = new Noise(streamKey(random.uniform()), streamKey());
  const [correlation, deviation] = [Math.sqrt(1 - error), Math.sqrt(error / 2)];
  amplitudes.forEach((row, cell) => {
    const size = linkSize(estimate, cell);
    for (let user = 0; user < row.length; user++) {
      if (!hasLink(estimate, cell, user)) continue;
      const at = channelAt(estimate, cell, user, 0);
      const from = channelAt(problem, cell, user, 0);
      noise.fill(channels, at, at + size, row[user] * deviation);
      whiten?.(estimate, cell, user);
      for (let i = 0; i < size; i++) channels[at + i] += correlation * truth[from + i];
    }
  });
  return estimate;
}
