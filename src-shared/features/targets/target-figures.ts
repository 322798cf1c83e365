import type { Measure, TargetResult } from '../../coverage/targets';
import { numeric, percentCell, tableOf, type Table } from '../../figures/figures';

const MEASURE_WORDS: Record<Measure, [name: string, unit: string]> = {
  rsrpDbm: ['Signal', 'dBm'],
  sinrDb: ['SINR', 'dB'],
  downlinkMbps: ['Downlink', 'Mbit/s'],
  uplinkMbps: ['Uplink', 'Mbit/s'],
};

export function measureName(measure: Measure): string {
  return MEASURE_WORDS[measure][0];
}

/** The shadowing margin applies to the signal alone. */
export function describeTarget({
  measure,
  threshold,
  marginDb,
}: Pick<TargetResult, 'measure' | 'threshold' | 'marginDb'>): string {
  const [name, unit] = MEASURE_WORDS[measure];
  const margin = measure === 'rsrpDbm' && marginDb ? ` + ${marginDb} dB margin` : '';
  return `${name} ≥ ${String(threshold).replace('-', '−')} ${unit}${margin}`;
}

export function targetTable(results: readonly TargetResult[]): Table {
  const help = 'The share of the area, or of the users, for which the target holds.';
  return tableOf(results, {
    id: 'targets',
    title: 'Coverage targets',
    caption:
      'The targets are checked on mean signal levels, without coordination. The signal must exceed its target by any shadowing margin that is shown.',
    columns: [
      ['Where', ({ zone, over }) => zone?.name ?? (over === 'area' ? 'The whole area' : 'All users')],
      ['Target', describeTarget],
      [numeric('Required', '%'), ({ required }) => percentCell(required, 0)],
      [numeric('Predicted', '%', help), ({ share }) => percentCell(share)],
      ['Result', ({ passed }) => (passed ? { text: 'Pass', tone: 'good' } : { text: 'Fail', tone: 'bad' })],
    ],
  });
}
