import { counted, formatPercent, formatRate, withSign } from '../../base/format';
import { hasMasks } from '../../link/subbands';
import { allCells, totalUsers } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import { containsZero, MIN_DROPS_FOR_INTERVALS } from '../../simulation/kpis/bootstrap';
import type { Gain } from '../../simulation/kpis/gains';
import type { Assessment } from '../../simulation/runs/assessment';
import { summaryOf, type FloorRunRecord } from '../../simulation/runs/run-record';
import { hasAppliedPlan } from '../../simulation/static-plan/power-plan';
import {
  MASK_KIND_NAMES,
  MASK_KINDS,
  runSettingsSchema,
  type RunSettings,
} from '../../simulation/strategies/run-settings';
import { BASELINE, STRATEGY_INFO, type Strategy } from '../../simulation/strategies/strategies';
import { VERDICT_WORDS } from '../verdict/verdict-figures';
import { describeBreach, describeSpeedTest, withRunPlan } from './run-plan';

/** Optimising is a run with one fixed plan, which is then written into the design. The button and the command share this. */

export const PLAN_KINDS = [...MASK_KINDS, 'none'] as const;
export type PlanKind = (typeof PLAN_KINDS)[number];

interface PlanKindInfo {
  name: string;
  strategy: Strategy;
  /** What the cells must support, as the end of a sentence. */
  requires: string;
  /** Whether one carrier's mask is of this kind. */
  allows(row: readonly (number | null)[]): boolean;
}

const isOnOff = (row: readonly (number | null)[]): boolean => row.every((db) => !db);

export const PLAN_KIND_INFO: Record<PlanKind, PlanKindInfo> = {
  levels: {
    name: MASK_KIND_NAMES.levels,
    strategy: 'mask',
    requires: 'a data power for each sub-band, and sub-band CQI',
    allows: () => true,
  },
  'on-off': {
    name: MASK_KIND_NAMES['on-off'],
    strategy: 'mask',
    requires: 'keeping data off chosen sub-bands, and sub-band CQI',
    allows: isOnOff,
  },
  range: {
    name: MASK_KIND_NAMES.range,
    strategy: 'mask',
    requires: 'a start and an end block for downlink data, and sub-band CQI',
    allows: (row) => isOnOff(row) && row.filter((db, s) => db === 0 && row[s - 1] !== 0).length <= 1,
  },
  none: {
    name: 'Carriers only',
    strategy: 'static',
    requires: 'a power setting for each carrier',
    allows: (row) => row.every((db) => db === 0),
  },
};

/** A smaller gain is not worth a change of settings. */
const MIN_GAIN = 0.005;

/** The gain is measured on about this many users, in at least as many drops as an interval needs. */
const MEASURED_USERS = 10_000;

/** The drops of a default run, or fewer if each has so many users that they would take far longer than the training. */
export function affordableDrops(scenario: Scenario, wanted = runSettingsSchema.parse({}).drops): number {
  return Math.min(
    wanted,
    Math.max(MIN_DROPS_FOR_INTERVALS, Math.ceil(MEASURED_USERS / totalUsers(scenario))),
  );
}

/** The settings of the run. It takes the users and the fairness from `base`, and computes nothing that the plan does not need. */
export function optimiseSettings(
  scenario: Scenario,
  { alpha, drops = affordableDrops(scenario), seed, minPowerShare }: Partial<RunSettings>,
  kind: PlanKind,
  subbands?: number,
): RunSettings {
  return runSettingsSchema.parse({
    alpha,
    drops,
    seed,
    minPowerShare,
    subbands,
    masks: kind === 'none' ? undefined : kind,
    strategies: [PLAN_KIND_INFO[kind].strategy],
    channelErrorDb: null,
    slots: 0,
    furtherCells: false,
  });
}

/** Whether cells that support only this kind of plan can take the scenario's masks. */
export function isOfKind(scenario: Scenario, kind: PlanKind): boolean {
  return allCells(scenario).every(({ maskDb = [] }) =>
    maskDb.every((row) => PLAN_KIND_INFO[kind].allows(row)),
  );
}

export interface Optimised {
  /** Whether the plan is to be written. If it is not, the design stays as it is. */
  applies: boolean;
  /** The plan's gain in fair rate over the design as it was configured, or null if that had no rate. */
  gain: Gain | null;
  /** What the cells must support to take the plan. */
  requires: string;
  /** The outcome in whole sentences, the most important first. */
  sentences: string[];
}

function describeGain({ share, interval }: Gain): string {
  const signed = (value: number): string => withSign(formatPercent(value));
  if (!interval) return `${signed(share)}, on too few drops for an interval`;
  const noise = containsZero(interval) ? ', which is within noise' : '';
  return `${signed(share)} (95% interval ${interval.map(signed).join(' to ')})${noise}`;
}

function describeVerdict(before: Assessment, after: Assessment): string {
  const [from, to] = [before, after].map(({ verdict }) => `“${VERDICT_WORDS[verdict].text}”`);
  const change = from === to ? `stays ${to}` : `goes from ${from} to ${to}`;
  return `Every requirement that held still holds, and the verdict ${change}.`;
}

/**
 * Decides whether the plan of a finished run with `optimiseSettings` goes into the design, and says why. The design must suit
 * cells that support only this kind of plan, so masks of another kind are replaced even at a loss.
 */
export function judgePlan(run: FloorRunRecord, kind: PlanKind): Optimised {
  const { scenario, settings } = run.input;
  const { strategy } = PLAN_KIND_INFO[kind];
  const [present, found] = [summaryOf(run, BASELINE), summaryOf(run, strategy)];
  const planned = withRunPlan(run, strategy);
  const gain = run.summary.ladder?.[strategy]?.gain ?? null;
  const usesMasks = planned !== null && hasMasks(planned);
  const setsCarriers = found.plan?.flat().some((backoffDb) => backoffDb !== 0);
  const requires = [
    (setsCarriers || !usesMasks) && PLAN_KIND_INFO.none.requires,
    usesMasks && PLAN_KIND_INFO[kind].requires,
  ]
    .filter(Boolean)
    .join(', ');
  const refusal = (reason: string): Optimised => ({
    applies: false,
    gain,
    requires,
    sentences: [`${reason} Nothing was changed.`],
  });

  const hasPlan = hasAppliedPlan(scenario);
  const isNoise = hasPlan && containsZero(gain?.interval);
  if (present.unservedShare === 1) return refusal('No user is served, so no plan can gain anything.');
  const changesKind = !isOfKind(scenario, kind);
  const isWorthIt = gain ? changesKind || (gain.share >= MIN_GAIN && !isNoise) : found.fairRateMbps > 0;
  if (!planned || !isWorthIt) {
    const best = planned && gain ? ` The best one changes the fair rate by ${describeGain(gain)}.` : '';
    const name = STRATEGY_INFO[strategy].name.toLowerCase();
    return refusal(
      hasPlan
        ? `The search found no ${name} that is better than the present plan.${best}`
        : `The search found no ${name} that gains anything and keeps the design’s requirements.${best}`,
    );
  }
  const [before, after] = [run.summary.assessment, found.mapped?.assessment];
  const breach = describeBreach(run, strategy);
  if (breach) return refusal(breach);

  const [from, to] = [present, found].map(({ fairRateMbps }) => formatRate(fairRateMbps));
  const [unservedBefore, unserved] = [present, found].map(({ unservedShare }) =>
    formatPercent(unservedShare, 2),
  );
  const sentences = [
    `The plan changes the fair rate${gain ? ` by ${describeGain(gain)}:` : ''} from ${from} to ${to} Mbit/s in the stress case, on ${counted(settings.drops, 'drop')} that it was not trained on.`,
    changesKind &&
      found.fairRateMbps < present.fairRateMbps &&
      'That is a loss, but the masks that it replaces were not of the chosen kind.',
    kind !== 'none' && !usesMasks && 'No mask did better than carrier powers alone, so the plan has none.',
    describeSpeedTest(run, strategy),
    found.unservedShare > present.unservedShare &&
      `The unserved share of users rises from ${unservedBefore} to ${unserved}.`,
    `The cells must support ${requires}.`,
    'Downloads can be slower while the network is quiet, so check the plan slot by slot.',
    before && after && describeVerdict(before, after),
  ];
  return { applies: true, gain, requires, sentences: sentences.filter((each) => typeof each === 'string') };
}
