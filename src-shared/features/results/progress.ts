import { formatDuration, formatPercent } from '../../base/format';
import { timeLeftMs } from '../../base/task';
import { gainCell, numeric, rateCell, type Table } from '../../figures/figures';
import type { RunInfo } from '../../simulation/runs/run-record';

/** A run that another process computes has no live estimate, so its time left is extrapolated once this many parts are done. */
const MIN_PARTS_FOR_PACE = 3;

export function partialResultTable({ kind, live, parts }: RunInfo): Table | null {
  if (!live?.glimpses.length) return null;
  const { glimpses, glimpsedParts } = live;
  const rateOf = new Map(glimpses.map(({ label, fairRate }) => [label, fairRate]));
  return {
    kind: 'table',
    id: 'so-far',
    title: 'So far',
    caption: `${kind === 'floor' ? 'The stress case, from' : 'From'} ${glimpsedParts} of the run’s ${parts} ${kind === 'floor' ? 'drops' : 'parts'}. The figures become more accurate as the run goes on.`,
    columns: [{ label: 'Strategy' }, numeric('Fair rate', glimpses[0].unit), numeric('Gain')],
    rows: glimpses.map(({ label, colour, baseline = label, fairRate }) => [
      { text: label, colour },
      rateCell(fairRate),
      baseline === label ? { text: '' } : gainCell(fairRate, rateOf.get(baseline) ?? 0),
    ]),
  };
}

/** The pieces of a progress line, such as "12 of 50" and "3.1 s left". */
export function describeProgress({ live, parts, partsDone, elapsedMs }: RunInfo, noun = ''): string[] {
  const count = `${partsDone} of ${parts} ${noun}`.trim();
  if (partsDone === parts) return [count, 'summarising'];
  const leftMs = live
    ? live.remainingMs
    : partsDone >= MIN_PARTS_FOR_PACE && timeLeftMs(partsDone / parts, elapsedMs);
  return [
    live?.plannedShare ? `Training ${formatPercent(live.plannedShare, 0)}` : count,
    ...(leftMs ? [`${formatDuration(leftMs)} left`] : []),
  ];
}
