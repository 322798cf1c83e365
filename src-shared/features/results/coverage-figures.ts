import { counted } from '../../base/format';
import type { TargetResult } from '../../coverage/targets';
import type { Table, TableCell } from '../../figures/figures';
import type { Scenario } from '../../model/schema';
import type { Verdict } from '../../simulation/runs/assessment';
import type { MapSummary } from '../../simulation/runs/summary';
import { targetTable } from '../targets/target-figures';
import { floorTable, VERDICT_WORDS } from '../verdict/verdict-figures';

/** What stands in place of the verdict of a run whose engine gave none. */
export const NO_VERDICT = 'No verdict: run again';

export function verdictCell(verdict: Verdict | null | undefined): TableCell {
  return verdict ? VERDICT_WORDS[verdict] : { text: NO_VERDICT, tone: 'muted' };
}

/** Each floor's targets. A run without a verdict has only targets that pool its floors. */
function targetsOf({ assessment, targets }: MapSummary): TargetResult[] {
  return assessment?.floors.flatMap((floor) => floor.targets) ?? targets;
}

/** A count of the targets that are met. It is never marked as good, since only the verdict says that. */
export function targetTally(summary: MapSummary, noun?: string): TableCell {
  const targets = targetsOf(summary);
  const met = targets.filter(({ passed }) => passed).length;
  const text = `${met} of ${noun ? `${counted(targets.length, noun)} met` : targets.length}`;
  return met < targets.length ? { text, tone: 'bad' } : { text };
}

/** The targets of each floor and zone. */
export function floorTargetTable(scenario: Scenario, summary: MapSummary): Table {
  const targets = targetsOf(summary);
  const table = targetTable(targets);
  if (!summary.assessment) {
    // A pooled target can hold while a floor misses it, so it must not read as a pass.
    const rows = table.rows.map((row, i) => (targets[i].passed ? row.with(-1, { text: 'Met' }) : row));
    return { ...table, rows, caption: `${table.caption} They pool all floors, and are no verdict.` };
  }
  if (scenario.floors.length === 1) return table;
  const names = summary.assessment.floors.flatMap((floor, f) =>
    floor.targets.map(({ zone }) => scenario.floors[f].name + (zone ? `: ${zone.name}` : '')),
  );
  return { ...table, rows: table.rows.map((row, i) => row.with(0, { text: names[i] })) };
}

/** The floors at a glance, if there are several, and then their targets. */
export function coverageTables(scenario: Scenario, summary: MapSummary): Table[] {
  const { assessment } = summary;
  return [
    ...(assessment && scenario.floors.length > 1 ? [floorTable(scenario, assessment)] : []),
    floorTargetTable(scenario, summary),
  ].filter(({ rows }) => rows.length > 0);
}
