import { formatRate, listed } from '../../base/format';
import type { Scenario } from '../../model/schema';
import type { Assessment, Check } from '../../simulation/runs/assessment';
import type { FloorRunRecord } from '../../simulation/runs/run-record';
import { applyPlan, isPresentPlan } from '../../simulation/static-plan/power-plan';
import type { Strategy } from '../../simulation/strategies/strategies';
import { checkTitle, reasonsOf } from '../verdict/verdict-figures';

/**
 * The scenario with the carrier settings and masks that a run found for a strategy. It is null if the run has no such plan, or
 * if the plan changes nothing. `scenario` must have the content that the run froze.
 */
export function withRunPlan(
  run: FloorRunRecord,
  strategy: Strategy,
  scenario = run.input.scenario,
): Scenario | null {
  const { plan, masks } = run.summary.strategies[strategy] ?? {};
  return plan && !isPresentPlan(scenario, plan, masks) ? applyPlan(scenario, plan, masks) : null;
}

/** What a run's plan does to the speed test, which can fall while the stress case gains. It is null if the run has no such figure. */
export function describeSpeedTest({ summary }: FloorRunRecord, strategy: Strategy): string | null {
  const before = summary.assessment?.capacity?.downlink;
  const after = summary.strategies[strategy]?.mapped?.assessment?.capacity?.downlink;
  if (!before || !after) return null;
  const [from, to] = [before, after].map(({ speedTest }) => formatRate(speedTest.medianMbps));
  const verb = after.speedTest.medianMbps < before.speedTest.medianMbps ? 'falls' : 'rises';
  const load = before.demandMetShare === null ? 'In an otherwise idle network' : 'At the stated demand';
  return `${load}, the median downlink speed test ${from === to ? 'stays at' : `${verb} from ${from} to`} ${to} Mbit/s.`;
}

/**
 * Names the requirements that hold without a run's plan but not with it, or is null if there are none. A static plan can break
 * one, because it removes the masks that met it.
 */
export function describeBreach({ summary }: FloorRunRecord, strategy: Strategy): string | null {
  const [before, after] = [summary.assessment, summary.strategies[strategy]?.mapped?.assessment];
  if (!before || !after) return null;
  const failures = (assessment: Assessment, { kind, floor }: Check): number =>
    reasonsOf(assessment).filter((check) => check.kind === kind && check.floor === floor).length;
  const broken = reasonsOf(after).filter((check) => failures(after, check) > failures(before, check));
  const titles = [...new Set(broken.map(checkTitle))];
  return titles.length > 0 ? `The plan would break a requirement that holds now: ${listed(titles)}.` : null;
}
