import { formatPercent } from '../../base/format';
import { allCells } from '../../model/queries';
import { MIN_DROPS_FOR_INTERVALS } from '../../simulation/kpis/bootstrap';
import { summaryOf } from '../../simulation/runs/run-record';
import { describeGain } from '../results/headline';
import { designLabels } from './designs';
import type { Comparison } from './selection';

/** One sentence that compares the first design with the best of the others. A design that serves fewer users never wins on rate. */
export function verdict(comparison: Comparison): string {
  const { runs, strategies, differences } = comparison;
  const names = designLabels(comparison).map((name) => `“${name}”`);
  const kpis = runs.map((run, i) => summaryOf(run, strategies[i]));
  const key = differences.every(({ sameFairness }) => sameFairness) ? 'fairRateMbps' : 'meanRateMbps';
  const measure = key === 'fairRateMbps' ? 'fair rate' : 'mean rate';
  const rivals = differences.map((_, i) => i + 1);
  const [rival] = rivals.sort(
    (a, b) => kpis[a].unservedShare - kpis[b].unservedShare || kpis[b][key] - kpis[a][key],
  );
  const difference = differences[rival - 1]?.chosen[key];
  if (!difference) return 'Choose a second run to compare.';
  if (!difference.interval)
    return `With fewer than ${MIN_DROPS_FOR_INTERVALS} drops, a difference cannot be distinguished from noise. Run more drops.`;
  const [ahead, behind] = difference.value > 0 ? [rival, 0] : [0, rival];
  const unserved = (index: number): string => formatPercent(kpis[index].unservedShare);
  if (kpis[ahead].unservedShare > kpis[behind].unservedShare)
    return `${names[behind]} serves more users: it leaves ${unserved(behind)} unserved against ${unserved(ahead)} for ${names[ahead]}, whose higher ${measure} therefore does not make it the better design.`;
  if (difference.withinNoise)
    return `${names[0]} and ${names[rival]} give the same ${measure}, within noise.`;
  const cells = (index: number): number => allCells(runs[index].input.scenario).length;
  const cost =
    cells(ahead) === cells(behind)
      ? 'with the same number of cells'
      : `with ${cells(ahead)} cells against ${cells(behind)}`;
  return `${names[ahead]} gives a ${measure} ${describeGain(kpis[ahead][key], kpis[behind][key])} ${names[behind]}, ${cost}.`;
}
