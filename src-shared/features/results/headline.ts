import { formatPercent, formatRate } from '../../base/format';
import { summaryOf, type FloorRunRecord } from '../../simulation/runs/run-record';
import { BASELINE, leadStrategy, STRATEGY_INFO, type Strategy } from '../../simulation/strategies/strategies';
import { describeCapacity } from './capacity-figures';

/** A smaller change rounds to 0%. */
export const MIN_SHOWN_GAIN = 0.005;

export function describeGain(value: number, baseline: number): string {
  if (!(baseline > 0)) return value > 0 ? 'above' : 'about the same as';
  if (Math.abs(value / baseline - 1) < MIN_SHOWN_GAIN) return 'about the same as';
  return `${formatPercent(Math.abs(value / baseline - 1), 0)} ${value > baseline ? 'above' : 'below'}`;
}

/** What the equipment must support, as the end of a sentence. */
export function requirementOf(strategy: Strategy): string {
  const { requires } = STRATEGY_INFO[strategy];
  return requires[0].toLowerCase() + requires.slice(1);
}

/** What the design as configured gives its users, in a few sentences. */
export function runHeadline(run: FloorRunRecord): string {
  const { fairRateMbps, edgeRateMbps, unservedShare } = summaryOf(run, BASELINE);
  if (unservedShare === 1) return 'No user is served: every cell’s signal is too weak where the users are.';
  const capacity = run.summary.assessment?.capacity;
  return [
    capacity && describeCapacity(capacity),
    `In the stress case, where all users download at once, the design as configured gives a fair rate of ${formatRate(fairRateMbps)} Mbit/s per user, and ${formatRate(edgeRateMbps)} at the cell edge.`,
    unservedShare > 0 && `${describeShare(unservedShare)} of users are not served at all.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** A small share gets a second decimal, so that a few users do not read as none. */
export function describeShare(share: number): string {
  return formatPercent(share, share > 0 && share < 0.01 ? 2 : 1);
}

/** What the run's most coordinated strategy would add and what it requires, or null if the run has no such strategy. */
export function upsideHeadline(run: FloorRunRecord): string | null {
  const lead = leadStrategy(run.input.settings.strategies);
  const [baseline, { fairRateMbps, estimated }] = [summaryOf(run, BASELINE), summaryOf(run, lead)];
  if (lead === BASELINE || baseline.unservedShare === 1) return null;
  const withEstimation =
    estimated && baseline.estimated
      ? ` When all cells know their channels only imperfectly, its fair rate is ${describeGain(estimated.fairRateMbps, baseline.estimated.fairRateMbps)} that of the design as configured.`
      : '';
  return `${STRATEGY_INFO[lead].name} would give a fair rate of ${formatRate(fairRateMbps)} Mbit/s per user in the stress case, ${describeGain(fairRateMbps, baseline.fairRateMbps)} the design as configured. It requires ${requirementOf(lead)}.${withEstimation}`;
}
