import { z } from 'zod';
import { LIMITS } from '../../model/limits';
import type { Scenario } from '../../model/schema';
import { iterationSchema } from '../../solver/paper/algorithms/settings';
import { MAX_ALPHA } from '../../solver/paper/utility';
import { BASELINE, STRATEGIES, STRATEGY_INFO } from './strategies';

export const alphaSchema = z.number().min(0).max(MAX_ALPHA);
export const seedSchema = z.int().min(0);
export const dropsSchema = z.int().min(1).max(LIMITS.drops);
export const subbandsSchema = z.int().min(1).max(LIMITS.subbands);

/** What a cell's mask may hold: any level on each sub-band, each sub-band on or off, or one range of blocks that is on. */
export const MASK_KINDS = ['levels', 'on-off', 'range'] as const;
export type MaskKind = (typeof MASK_KINDS)[number];

export const MASK_KIND_NAMES: Record<MaskKind, string> = {
  levels: 'Any levels',
  'on-off': 'On or off',
  range: 'One range of blocks',
};

/** The traffic of the slot-level check: every user downloads without end, or files arrive as in FTP model 1. */
export const TRAFFIC_KINDS = ['both', 'full-buffer', 'ftp'] as const;
export const CQI_KINDS = ['subband', 'wideband'] as const;
export type CqiKind = (typeof CQI_KINDS)[number];
export const MAX_LOAD_MBPS = 10_000;
export const MAX_SPEED_KMH = 120;

export const runSettingsSchema = z.object({
  alpha: alphaSchema.default(1),
  drops: dropsSchema.default(50),
  seed: seedSchema.default(1),
  strategies: z
    .array(z.enum(STRATEGIES))
    .default(STRATEGIES.filter((strategy) => STRATEGY_INFO[strategy].inDefaultRun))
    .transform((chosen) => STRATEGIES.filter((each) => each === BASELINE || chosen.includes(each))),
  /** P_min as a share of each cell's power. */
  minPowerShare: z.number().min(0).max(1).default(0),
  /** The sub-bands of each carrier, for the strategies that use sub-bands. */
  subbands: subbandsSchema.default(8),
  masks: z.enum(MASK_KINDS).default('levels'),
  /** Whether a run with more rungs than the default ones measures the further cells that their gains are worth. */
  furtherCells: z.boolean().default(true),
  /** Lets the pricing strategies hand users over to less loaded cells. */
  reassociate: z.boolean().default(false),
  /** The power of the channel estimation error relative to the channel, for a second scoring of each drop. Null skips that scoring. */
  channelErrorDb: z.number().min(-60).max(0).nullable().default(-15),
  /** The slots that are simulated on each drop to check the averaged model, or 0 for no such check. The next four settings are for it. */
  slots: z.int().min(0).max(LIMITS.slots).default(0),
  traffic: z.enum(TRAFFIC_KINDS).default('both'),
  /** The traffic that files offer to each user. Null asks for a moderate load; see `refereeOf`. */
  loadMbps: z.number().positive().max(MAX_LOAD_MBPS).nullable().default(null),
  cqi: z.enum(CQI_KINDS).default('subband'),
  speedKmh: z.number().min(0).max(MAX_SPEED_KMH).default(3),
  iteration: iterationSchema.prefault({}),
});

export type RunSettings = z.output<typeof runSettingsSchema>;

/** Adds the baselines that the chosen strategies are measured against. */
export function withBaselines(scenario: Scenario, settings: RunSettings): RunSettings {
  const baselines = settings.strategies
    .flatMap((strategy) => STRATEGY_INFO[strategy].baselines ?? [])
    .filter((baseline) => !STRATEGY_INFO[baseline].repeatsBaseline?.(scenario));
  const wanted = [...settings.strategies, ...baselines];
  return { ...settings, strategies: STRATEGIES.filter((strategy) => wanted.includes(strategy)) };
}
