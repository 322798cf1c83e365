import { fixedCell, gainCell, numeric, type Table, type TableCell } from '../../figures/figures';
import type { Gain } from '../../simulation/kpis/gains';
import type { FloorRunRecord } from '../../simulation/runs/run-record';
import { BASELINE, STRATEGY_INFO, type Strategy } from '../../simulation/strategies/strategies';
import { targetTable } from './radio-figures';
import { powerTable, strategyCell } from './run-figures';

function intervalCell(gain: Gain | null): TableCell {
  if (!gain) return fixedCell(null, 0);
  const asCell = (share: number): TableCell => gainCell(1 + share, 1);
  if (!gain.interval) return { ...asCell(gain.share), tone: 'muted', note: 'too few drops for an interval' };
  const [low, high] = gain.interval;
  const note = `${asCell(low).text} to ${asCell(high).text}`;
  return low <= 0 && high >= 0
    ? { ...asCell(gain.share), tone: 'muted', note: `${note}: within noise` }
    : { ...asCell(gain.share), note };
}

function baselineName(strategy: Strategy, hasEqual: boolean): string {
  return strategy !== BASELINE
    ? STRATEGY_INFO[strategy].name.toLowerCase()
    : hasEqual
      ? 'the present powers'
      : 'equal power';
}

/** Its gains, its settings and its coverage; none for a run without a static plan. */
export function staticTables(run: FloorRunRecord): Table[] {
  const { staticPlan } = run.summary;
  const targets = run.summary.strategies.static?.mapped?.targets;
  if (!staticPlan || !targets) return [];
  const { baselines, gains } = staticPlan;
  return [
    {
      kind: 'table',
      id: 'static-gains',
      title: 'What the static plan gains',
      caption: 'In fair rate, with 95% intervals, on drops that the plan was not trained on.',
      columns: [
        { label: 'Strategy' },
        ...baselines.map((baseline) =>
          numeric(`Over ${baselineName(baseline, baselines.includes('equal'))}`, '%'),
        ),
      ],
      rows: gains.map(({ strategy, over }) => [strategyCell(strategy), ...over.map(intervalCell)]),
    },
    { ...powerTable(run, 'static'), id: 'static-plan', title: 'The static plan' },
    { ...targetTable(targets), id: 'static-targets', title: 'Coverage targets under the static plan' },
  ];
}
