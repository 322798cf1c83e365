import type { Measure, TargetResult } from '../../coverage/targets';
import { numeric, percentCell, type Table } from '../../figures/figures';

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
