import { counted, formatFixed } from '../../base/format';
import { fixedCell, numeric, type Table } from '../../figures/figures';
import type { Scenario } from '../../model/schema';
import type { Calibration } from './calibration';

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
