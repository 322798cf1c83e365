import { counted, formatFixed } from '../../base/format';
import { fixedCell, numeric, tableOf, type Table } from '../../figures/figures';
import type { Scenario } from '../../model/schema';
import type { Calibration } from './calibration';

export function describeCalibration({ calibration }: Pick<Scenario, 'calibration'>): string {
  if (!calibration) return 'Not calibrated against a survey.';
  const { readings, rmseBeforeDb, rmseAfterDb } = calibration;
  return `Fitted to ${counted(readings, 'reading')}: the error (RMSE) went from ${formatFixed(rmseBeforeDb, 1)} dB to ${formatFixed(rmseAfterDb, 1)} dB, cross-validated.`;
}

export function fittedTable({ values }: Calibration): Table {
  return tableOf(values, {
    id: 'fitted-values',
    title: 'Fitted values',
    columns: [
      ['Parameter', ({ name, unit }) => (unit ? `${name}, ${unit}` : name)],
      [numeric('Before'), ({ before, unit }) => fixedCell(before, unit ? 1 : 2)],
      [numeric('After'), ({ after, unit }) => fixedCell(after, unit ? 1 : 2)],
      [numeric('Readings'), ({ readings }) => fixedCell(readings, 0)],
    ],
  });
}
