import { formatDuration, formatPercent } from '../../base/format';
import { timeLeftMs } from '../../base/task';
import { gainCell, numeric, rateCell, type Table } from '../../figures/figures';
import { remainingMs, type RunInfo } from '../../simulation/runs/run-record';

export function partialResultTable({ kind, live, parts }: RunInfo): Table | null {
  if (!live?.glimpses.length) return null;
  const { glimpses, glimpsedParts } = live;
  const rateOf = new Map(glimpses.map(({ label, fairRate }) => [label, fairRate]));
  return {
    kind: 'table',
    id: 'so-far',
    title: 'So far',
    caption: `From ${glimpsedParts} of the run’s ${parts} ${kind === 'floor' ? 'drops' : 'parts'}. The figures settle as more come in.`,
    columns: [{ label: 'Strategy' }, numeric('Fair rate', glimpses[0].unit), numeric('Gain')],
    rows: glimpses.map(({ label, colour, baseline = label, fairRate }) => [
      { text: label, colour },
      rateCell(fairRate),
      baseline === label ? { text: '' } : gainCell(fairRate, rateOf.get(baseline) ?? 0),
    ]),
  };
}

/** Such as "12 of 50" and "3.1 s left". */
export function describeProgress(run: RunInfo, noun = ''): string[] {
  const { live, parts, partsDone } = run;
  const count = `${partsDone} of ${parts} ${noun}`.trim();
  if (partsDone === parts) return [count, 'summing up'];
  const leftMs = remainingMs(run);
  return [
    live?.plannedShare ? `Static plan ${formatPercent(live.plannedShare, 0)}` : count,
    ...(leftMs ? [`${formatDuration(leftMs)} left`] : []),
  ];
}

/** From the pace so far; null until the work has run long enough to have one. */
export function describeTimeLeft(share: number, elapsedMs: number): string | null {
  return share > 0 && elapsedMs > 1000 ? `about ${formatDuration(timeLeftMs(share, elapsedMs))} left` : null;
}
