import { counted, formatFixed, formatPercent } from '../../base/format';
import type { Measure, TargetResult } from '../../coverage/targets';
import { fixedCell, numeric, percentCell, type Table, type TableCell } from '../../figures/figures';
import { allCells } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import type { FloorRunRecord } from '../../simulation/runs/run-record';
import { STRATEGY_INFO, strategyEntries } from '../../simulation/strategies/strategies';
import type { Calibration } from '../calibration/calibration';

const MEASURE_WORDS: Record<Measure, [name: string, unit: string]> = {
  rsrpDbm: ['Signal', 'dBm'],
  sinrDb: ['SINR', 'dB'],
  downlinkMbps: ['Downlink', 'Mbit/s'],
};

export function describeTarget({ measure, threshold }: TargetResult): string {
  const [name, unit] = MEASURE_WORDS[measure];
  return `${name} ≥ ${String(threshold).replace('-', '−')} ${unit}`;
}

export function targetTable(results: readonly TargetResult[]): Table {
  return {
    kind: 'table',
    id: 'targets',
    title: 'Coverage targets',
    caption:
      'The targets are checked on mean signal levels, without coordination. Signal targets include their shadowing margin.',
    columns: [
      { label: 'Where' },
      { label: 'Target' },
      numeric('Required', '%'),
      numeric('Predicted', '%', 'The share of the area, or of the users, for which the target holds.'),
      { label: 'Result' },
    ],
    rows: results.map((result) => [
      { text: result.zone?.name ?? (result.over === 'area' ? 'The whole area' : 'All users') },
      { text: describeTarget(result) },
      percentCell(result.required, 0),
      percentCell(result.share),
      result.passed ? { text: 'Pass', tone: 'good' } : { text: 'Fail', tone: 'bad' },
    ]),
  };
}

/** Returns null if no zone has a demand. */
export function demandTable({ input, summary }: FloorRunRecord): Table | null {
  const strategies = strategyEntries(summary.strategies);
  if (strategies.every(([, { demandMetShare }]) => demandMetShare === null)) return null;
  const loadCell = (load: number, overloadedShare: number): TableCell => ({
    ...percentCell(load, 0),
    ...(overloadedShare > 0 && {
      note: `overloaded in ${formatPercent(overloadedShare, 0)} of drops`,
      tone: load > 1 ? 'bad' : 'muted',
    }),
  });
  return {
    kind: 'table',
    id: 'demand',
    title: 'Demand and load',
    caption:
      'A cell’s load is the share of its airtime that its users’ demand needs; above 100% it is overloaded. The scheduler follows the fairness setting, not the demand.',
    columns: [
      { label: 'Figure' },
      ...strategies.map(([strategy]) => numeric(STRATEGY_INFO[strategy].name, '%')),
    ],
    rows: [
      [
        { text: 'Users whose demand is met' },
        ...strategies.map(([, { demandMetShare }]) => percentCell(demandMetShare ?? 0)),
      ],
      ...allCells(input.scenario).map(({ name }, cell) => [
        { text: `Load of ${name}` },
        ...strategies.map(([, { loads, overloadedShares }]) => loadCell(loads[cell], overloadedShares[cell])),
      ]),
    ],
  };
}

export function describeCalibration({ calibration }: Pick<Scenario, 'calibration'>): string {
  if (!calibration) return 'Not calibrated against a survey.';
  const { readings, rmseBeforeDb, rmseAfterDb } = calibration;
  return `Fitted to ${counted(readings, 'reading')}: the error (RMSE) went from ${formatFixed(rmseBeforeDb, 1)} dB to ${formatFixed(rmseAfterDb, 1)} dB, cross-validated.`;
}

export function fittedTable({ values }: Calibration): Table {
  return {
    kind: 'table',
    id: 'fitted-values',
    title: 'Fitted values',
    columns: [{ label: 'Parameter' }, numeric('Before'), numeric('After'), numeric('Readings')],
    rows: values.map(({ name, unit, before, after, readings }) => [
      { text: unit ? `${name}, ${unit}` : name },
      fixedCell(before, unit ? 1 : 2),
      fixedCell(after, unit ? 1 : 2),
      fixedCell(readings, 0),
    ]),
  };
}
