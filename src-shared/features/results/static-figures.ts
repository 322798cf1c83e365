import { fixedCell, gainCell, numeric, type Table, type TableCell } from '../../figures/figures';
import { containsZero } from '../../simulation/kpis/bootstrap';
import type { Gain } from '../../simulation/kpis/gains';
import type { FloorRunRecord } from '../../simulation/runs/run-record';
import { hasAppliedPlan, hasEqualPower } from '../../simulation/static-plan/power-plan';
import { BASELINE, hasBaselines, STRATEGY_INFO, type Strategy } from '../../simulation/strategies/strategies';
import { floorTargetTable, verdictCell } from './coverage-figures';
import { strategyCell } from './kpi-columns';
import { powerTable } from './run-tables';

function intervalCell(gain: Gain | null): TableCell {
  if (!gain) return fixedCell(null, 0);
  const asCell = (share: number): TableCell => gainCell(1 + share, 1);
  if (!gain.interval) return { ...asCell(gain.share), tone: 'muted', note: 'too few drops for an interval' };
  const [low, high] = gain.interval;
  const note = `${asCell(low).text} to ${asCell(high).text}`;
  return containsZero(gain.interval)
    ? { ...asCell(gain.share), tone: 'muted', note: `${note}: within noise` }
    : { ...asCell(gain.share), note };
}

function baselineName(baseline: Strategy, { input }: FloorRunRecord): string {
  if (baseline !== BASELINE) return STRATEGY_INFO[baseline].name.toLowerCase();
  return hasEqualPower(input.scenario) ? 'equal power' : 'the present powers';
}

/**
 * The gains, powers and coverage of a plan that has baselines. There are no tables if the run lacks the plan. By default,
 * the powers are left out if the design has a plan applied already, so that nobody installs the wrong ones.
 */
export function planTables(
  run: FloorRunRecord,
  strategy: Strategy,
  withPowers = !hasAppliedPlan(run.input.scenario),
): Table[] {
  const { staticPlan } = run.summary;
  const mapped = run.summary.strategies[strategy]?.mapped;
  if (!staticPlan || !mapped) return [];
  const { baselines, gains } = staticPlan;
  const name = STRATEGY_INFO[strategy].name.toLowerCase();
  const verdict = mapped.assessment
    ? ` With the plan, the verdict is “${verdictCell(mapped.assessment.verdict).text}”.`
    : '';
  return [
    {
      kind: 'table',
      id: `${strategy}-gains`,
      title: `What the ${name} gains`,
      caption: `Gains in the stress case’s fair rate, with 95% intervals, on drops that the plan was not trained on.${verdict}`,
      columns: [
        { label: 'Strategy' },
        ...baselines.map((baseline) => numeric(`Over ${baselineName(baseline, run)}`, '%')),
      ],
      rows: gains.map((row) => [strategyCell(row.strategy), ...row.over.map(intervalCell)]),
    },
    ...(withPowers ? [{ ...powerTable(run, strategy), id: `${strategy}-plan`, title: `The ${name}` }] : []),
    {
      ...floorTargetTable(run.input.scenario, mapped),
      id: `${strategy}-targets`,
      title: `Coverage targets under the ${name}`,
    },
  ];
}

export function staticTables(run: FloorRunRecord, withPowers?: boolean): Table[] {
  return run.input.settings.strategies
    .filter(hasBaselines)
    .flatMap((strategy) => planTables(run, strategy, withPowers));
}
