import { z } from 'zod';
import { InputError } from '../../base/errors';
import { LIMITS } from '../../model/limits';
import { allCells, floorUsers, totalUsers } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import { MAX_ALPHA } from '../../solver/paper/utility';
import { iterationSchema } from '../../solver/paper/algorithms/settings';
import { dropUsers } from '../drops/users';
import { BASELINE, STRATEGIES, STRATEGY_INFO } from './strategies';

export const alphaSchema = z.number().min(0).max(MAX_ALPHA);
export const seedSchema = z.int().min(0);
export const dropsSchema = z.int().min(1).max(LIMITS.drops);

export const runSettingsSchema = z.object({
  alpha: alphaSchema.default(1),
  drops: dropsSchema.default(50),
  seed: seedSchema.default(1),
  strategies: z
    .array(z.enum(STRATEGIES))
    .default(STRATEGIES.filter((strategy) => STRATEGY_INFO[strategy].inDefaultRun))
    .transform((chosen) =>
      STRATEGIES.filter((strategy) => strategy === BASELINE || chosen.includes(strategy)),
    ),
  /** P_min as a share of each cell's power. */
  minPowerShare: z.number().min(0).max(1).default(0),
  /** Lets the pricing strategies hand users over to less loaded cells. */
  reassociate: z.boolean().default(false),
  /** The power of the channel estimation error relative to the channel, for a second scoring of each drop. Null skips that scoring. */
  channelErrorDb: z.number().min(-60).max(0).nullable().default(-15),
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

export const FAIRNESS_PRESETS = [
  {
    alpha: 0,
    name: 'Maximum throughput',
    term: 'max rate',
    help: 'It gives the highest total rate, but users with a poor signal may get nothing.',
  },
  { alpha: 1, name: 'Balanced', term: 'proportional fair', help: 'Most schedulers aim for it.' },
  {
    alpha: 2,
    name: 'Favour weak users',
    term: 'harmonic mean',
    help: 'It gives the shortest mean download time.',
  },
  {
    alpha: 20,
    name: 'Near-equal rates',
    term: 'max-min, approximated',
    help: 'A large α gives priority to the slowest users.',
  },
] as const;

export function fairnessName(alpha: number): string {
  const preset = FAIRNESS_PRESETS.find((each) => each.alpha === alpha);
  return preset ? `${preset.name} (${preset.term}, α = ${alpha})` : `α = ${alpha}`;
}

/** The number of complex entries in one drop's channel matrices. */
export function channelEntries(scenario: Scenario): number {
  const { radio } = scenario;
  const txAntennas = allCells(scenario).reduce((sum, cell) => sum + (cell.txAntennas ?? radio.txAntennas), 0);
  return txAntennas * totalUsers(scenario) * radio.rxAntennas * radio.carriers;
}

/** Throws an error that names the cause if the scenario cannot be run. */
export function checkRunnable(scenario: Scenario): void {
  const refuse = (reason: string): never => {
    throw new InputError(`Cannot run "${scenario.name}": ${reason}`);
  };
  const { floors } = scenario;
  const cells = allCells(scenario);
  const users = totalUsers(scenario);
  if (cells.length === 0) refuse('it has no cells. Place at least one cell.');
  if (users === 0) refuse('it has no users. Draw a zone and give it users.');
  if (users > LIMITS.users) refuse(`it has ${users} users, and the limit is ${LIMITS.users}.`);
  for (const floor of floors) {
    if (floorUsers(floor) > LIMITS.usersPerFloor)
      refuse(
        `"${floor.name}" has ${floorUsers(floor)} users, and the limit for a floor is ${LIMITS.usersPerFloor}.`,
      );
    if (floor.picture?.scaled === false)
      refuse(`the picture of "${floor.name}" has no scale yet. Set it from two points.`);
  }
  if (channelEntries(scenario) > LIMITS.channelEntries) {
    refuse('its channels would not fit in memory. Use fewer cells, users, antennas or carriers.');
  }
  // Placing the users throws if a zone has no room for its users.
  dropUsers(scenario, 0, 0);
}
