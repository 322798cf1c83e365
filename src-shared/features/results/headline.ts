import { formatPercent, formatRate } from '../../base/format';
import { summaryOf, type FloorRunRecord } from '../../simulation/runs/run-record';
import { BASELINE, leadStrategy, STRATEGY_INFO } from '../../simulation/strategies/strategies';

export function describeGain(value: number, baseline: number): string {
  if (!(baseline > 0) || Math.abs(value / baseline - 1) < 0.005) return 'about the same as';
  return `${formatPercent(Math.abs(value / baseline - 1), 0)} ${value > baseline ? 'above' : 'below'}`;
}

/** The run's result in a sentence or two. */
export function runHeadline(run: FloorRunRecord): string {
  const baseline = summaryOf(run, BASELINE);
  if (baseline.unservedShare === 1)
    return 'No user is served: every cell’s signal is too weak where the users are.';
  const lead = leadStrategy(run.input.settings.strategies);
  const { unservedShare } = summaryOf(run, lead);
  const unserved =
    unservedShare > 0 ? ` ${formatPercent(unservedShare)} of users are not served at all.` : '';
  if (lead === BASELINE)
    return `Today’s cells give a fair rate of ${formatRate(baseline.fairRateMbps)} Mbit/s per user.${unserved}`;
  const { fairRateMbps, estimated } = summaryOf(run, lead);
  const withEstimation =
    estimated && baseline.estimated
      ? ` When all cells know their channels only imperfectly, its fair rate is ${describeGain(estimated.fairRateMbps, baseline.estimated.fairRateMbps)} that of uncoordinated cells.`
      : '';
  return `${STRATEGY_INFO[lead].name} gives a fair rate of ${formatRate(fairRateMbps)} Mbit/s per user, ${describeGain(fairRateMbps, baseline.fairRateMbps)} today’s uncoordinated cells.${withEstimation}${unserved}`;
}
