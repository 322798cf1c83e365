import { greatest } from 'd3-array';
import type { Block } from '../../figures/document';
import { fixedCell, numeric, type Table, type TableCell } from '../../figures/figures';
import { hasMasks } from '../../link/subbands';
import type { Gain } from '../../simulation/kpis/gains';
import { summaryOf, type FloorRunRecord } from '../../simulation/runs/run-record';
import type { MapSummary } from '../../simulation/runs/summary';
import { hasAppliedPlan, hasEqualPower } from '../../simulation/static-plan/power-plan';
import { BASELINE, hasBaselines, STRATEGY_INFO, type Strategy } from '../../simulation/strategies/strategies';
import { maskBlocks, maskTable, type MaskHeading } from '../masks/mask-figures';
import { describeSpeedTest, withRunPlan } from '../masks/run-plan';
import { floorTargetTable, verdictCell } from './coverage-figures';
import { describeSlotCheck } from './headline';
import { intervalGainCell, strategyCell } from './kpi-columns';
import { powerTable } from './run-tables';

/** Programs read this table by its columns, so its intervals stay in the notes. */
function intervalCell(gain: Gain | null): TableCell {
  if (!gain) return fixedCell(null, 0);
  const { note = 'too few drops for an interval', ...cell } = intervalGainCell(gain);
  return { ...cell, note, interval: undefined };
}

function baselineName(baseline: Strategy, { input }: FloorRunRecord): string {
  if (baseline !== BASELINE) return STRATEGY_INFO[baseline].name.toLowerCase();
  return hasEqualPower(input.scenario) ? 'equal power' : 'the present powers';
}

/** The plan's figures have their own ids and titles, so that nobody takes them for those of the design. */
export function planHeading(strategy: Strategy): MaskHeading {
  return { id: `${strategy}-masks`, title: 'Proposed masks' };
}

/** What a plan does beyond the averaged stress case: to the speed test, and slot by slot if the run has that check. */
export function describePlanEffects(run: FloorRunRecord, strategy: Strategy): string {
  const isChecked = run.summary.strategies[strategy]?.slots !== undefined;
  return [describeSpeedTest(run, strategy), isChecked && describeSlotCheck(run, strategy)]
    .filter(Boolean)
    .join(' ');
}

function gainTable(run: FloorRunRecord, strategy: Strategy, { assessment }: MapSummary): Table[] {
  const { staticPlan } = run.summary;
  if (!staticPlan) return [];
  const { name, baselines: own = [] } = STRATEGY_INFO[strategy];
  const columns = staticPlan.baselines.flatMap((baseline, b) => (own.includes(baseline) ? b : []));
  // The ladder already gives every strategy's gain over the design as configured.
  const rows = staticPlan.gains.filter((row) => own.length > 1 || row.strategy === strategy);
  const verdict = assessment
    ? ` With the plan, the verdict is “${verdictCell(assessment.verdict).text}”.`
    : '';
  return [
    {
      kind: 'table',
      id: `${strategy}-gains`,
      title: `What the ${name.toLowerCase()} gains`,
      caption:
        `Gains in the stress case’s fair rate, with 95% intervals, on drops that the plan was not trained on.${verdict} ${describePlanEffects(run, strategy)}`.trimEnd(),
      columns: [
        { label: 'Strategy' },
        ...columns.map((b) => numeric(`Over ${baselineName(staticPlan.baselines[b], run)}`, '%')),
      ],
      rows: rows.map((row) => [strategyCell(row.strategy), ...columns.map((b) => intervalCell(row.over[b]))]),
    },
  ];
}

/** What a plan sets: the carriers' powers, and the masks if it has any. */
export function planSettingTables(run: FloorRunRecord, strategy: Strategy): Table[] {
  const title = `The ${STRATEGY_INFO[strategy].name.toLowerCase()}`;
  const planned = withRunPlan(run, strategy);
  const powers = { ...powerTable(run, strategy), id: `${strategy}-plan`, title };
  if (!planned || !hasMasks(planned)) return [powers];
  return [{ ...powers, title: `${title}: carrier powers` }, maskTable(planned, planHeading(strategy))];
}

/** The gains and coverage of a plan that has baselines, around its `settings`. There is nothing if the run lacks the plan. */
export function planFigures<Setting>(
  run: FloorRunRecord,
  strategy: Strategy,
  settings: () => Setting[],
): (Table | Setting)[] {
  const mapped = run.summary.strategies[strategy]?.mapped;
  if (!mapped) return [];
  return [
    ...gainTable(run, strategy, mapped),
    ...settings(),
    {
      ...floorTargetTable(run.input.scenario, mapped),
      id: `${strategy}-targets`,
      title: `Coverage targets under the ${STRATEGY_INFO[strategy].name.toLowerCase()}`,
    },
  ];
}

function plansOf(run: FloorRunRecord): Strategy[] {
  return run.input.settings.strategies.filter(hasBaselines);
}

/**
 * The one plan whose settings a report or the command line lists, so that nobody installs the wrong ones: that with the highest
 * fair rate. There is none if the design has a plan applied already.
 */
export function proposedPlan(run: FloorRunRecord): Strategy | undefined {
  if (hasAppliedPlan(run.input.scenario)) return undefined;
  return greatest(plansOf(run), (strategy) => summaryOf(run, strategy).fairRateMbps);
}

/** The tables of all the run's plans, with the settings of the proposed one. */
export function staticTables(run: FloorRunRecord): Table[] {
  const proposed = proposedPlan(run);
  return plansOf(run).flatMap((strategy) =>
    planFigures(run, strategy, () => (strategy === proposed ? planSettingTables(run, strategy) : [])),
  );
}

/** The same for a report, with the settings of the plan `listed` and the picture of its masks. */
export function staticBlocks(
  run: FloorRunRecord,
  listed: Strategy | undefined,
  tablesOnly: boolean,
): Block[] {
  const settingsOf = (strategy: Strategy): Block[] => {
    const [[powers], planned] = [planSettingTables(run, strategy), withRunPlan(run, strategy)];
    return [powers, ...(planned ? maskBlocks(planned, planHeading(strategy), tablesOnly) : [])];
  };
  return plansOf(run).flatMap((strategy) =>
    planFigures(run, strategy, () => (strategy === listed ? settingsOf(strategy) : [])),
  );
}
