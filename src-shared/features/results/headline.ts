import { formatPercent, formatRate, listed } from '../../base/format';
import { hasMasks } from '../../link/subbands';
import { containsZero } from '../../simulation/kpis/bootstrap';
import type { Gain } from '../../simulation/kpis/gains';
import { summaryOf, type FloorRunRecord } from '../../simulation/runs/run-record';
import {
  BASELINE,
  isPlanned,
  usesSubbands,
  LADDER,
  leadStrategy,
  STRATEGY_INFO,
  type Strategy,
} from '../../simulation/strategies/strategies';
import { describeCapacity } from './capacity-figures';
import { slotWarnings } from './slot-figures';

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

/** The strategy whose requirements apply. A design that has masks needs cells that take them, even as configured. Where no mask beats the static plan, that plan stands in for it. */
export function requiringStrategy({ input, summary }: FloorRunRecord, strategy: Strategy): Strategy {
  if (isPlanned(strategy) && usesSubbands(strategy) && !summary.strategies[strategy]?.masks) return 'static';
  return strategy === BASELINE && hasMasks(input.scenario) ? 'mask' : strategy;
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
    hasMasks(run.input.scenario) &&
      `These figures and the verdict count on the design’s masks, which require ${requirementOf('mask')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** A small share gets a second decimal, so that a few users do not read as none. */
export function describeShare(share: number): string {
  return formatPercent(share, share > 0 && share < 0.01 ? 2 : 1);
}

/** A gain as the end of "its rate is ... that of the design as configured". */
function describeChange({ share }: Gain): string {
  return describeGain(1 + share, 1);
}

function noiseNote(gain: Gain | null | undefined): string {
  const isNoise = gain && containsZero(gain.interval) && Math.abs(gain.share) >= MIN_SHOWN_GAIN;
  return isNoise ? ', which is within the noise of the drops' : '';
}

function describeSurvival(share: number | null): string {
  if (share === null) return '';
  const part = share <= 0 ? 'none' : share >= 1 ? 'all' : formatPercent(share, 0);
  return `: ${part} of the gain survives`;
}

/** What the slot-level check leaves of a strategy's gain. */
export function describeSlotCheck(run: FloorRunRecord, strategy: Strategy): string {
  const { slots } = summaryOf(run, strategy);
  if (!slots) return 'This figure presumes ideal link adaptation, and has not been checked slot by slot.';
  const { fullBuffer, ftp } = slots;
  const findings = [
    fullBuffer?.gain &&
      `Slot by slot, its fair rate is ${describeChange(fullBuffer.gain)} that of the design as configured${noiseNote(fullBuffer.gain) || describeSurvival(fullBuffer.survivingShare)}.`,
    ftp?.gain &&
      `With file traffic, its mean file throughput is ${describeChange(ftp.gain)} that of the design as configured${noiseNote(ftp.gain)}.`,
  ].filter(Boolean);
  if (findings.length === 0) findings.push('The slot-level check could not measure its gain.');
  return [...findings, ...slotWarnings(run).slice(0, 1)].join(' ');
}

/** The other rungs that slow files down beyond noise. A planner may install one of them instead of the lead strategy. */
function describeFileLosses({ summary }: FloorRunRecord, lead: Strategy): string {
  const losses = LADDER.filter((strategy) => strategy !== lead).flatMap((strategy) => {
    const gain = summary.strategies[strategy]?.slots?.ftp?.gain;
    if (!gain || gain.share > -MIN_SHOWN_GAIN || containsZero(gain.interval)) return [];
    return `by ${formatPercent(-gain.share, 0)} under “${STRATEGY_INFO[strategy].name}”`;
  });
  return losses.length > 0 ? ` File throughput falls ${listed(losses, Infinity)}.` : '';
}

/** What the run's most coordinated strategy would add and what it requires, or null if the run has no such strategy. */
export function upsideHeadline(run: FloorRunRecord): string | null {
  const lead = leadStrategy(run.input.settings.strategies);
  const [baseline, { fairRateMbps }] = [summaryOf(run, BASELINE), summaryOf(run, lead)];
  if (lead === BASELINE || baseline.unservedShare === 1) return null;
  return `${STRATEGY_INFO[lead].name} would give a fair rate of ${formatRate(fairRateMbps)} Mbit/s per user in the stress case, ${describeGain(fairRateMbps, baseline.fairRateMbps)} the design as configured${noiseNote(run.summary.ladder?.[lead]?.gain)}. It requires ${requirementOf(requiringStrategy(run, lead))}. ${describeSlotCheck(run, lead)}${describeFileLosses(run, lead)}`;
}
