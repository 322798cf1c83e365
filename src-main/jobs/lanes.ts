import type { RunInput } from '@shared/features/studies/run-kinds';
import { totalUsers } from '@shared/model/queries';
import type { Scenario } from '@shared/model/schema';
import { channelEntries } from '@shared/simulation/runs/runnable';
import { usesSubbands } from '@shared/simulation/strategies/strategies';
import { memoryBytes } from './machine';

/** A worker holds a drop's true and estimated channels, at 16 bytes an entry each, and half as much again to work in. */
const BYTES_PER_CHANNEL_ENTRY = 48;
/** The solver holds about five complex matrices for each user and sub-band. */
const BYTES_PER_MATRIX_ENTRY = 5 * 16;
/** Each worker that trains keeps drops and maps of its own, about as large as a drop. Together they stay within this. */
const TRAINING_BYTES = 2 ** 30;

/** A large building gets only as many parallel drops as fit in half the memory. */
export function dropLanes(input: RunInput): number {
  if (!('scenario' in input)) return Infinity;
  const { scenario, settings } = input;
  const { carriers, rxAntennas } = scenario.radio;
  const links =
    totalUsers(scenario) * carriers * (settings.strategies.some(usesSubbands) ? settings.subbands : 0);
  const dropBytes =
    BYTES_PER_CHANNEL_ENTRY * channelEntries(scenario) + BYTES_PER_MATRIX_ENTRY * links * rxAntennas ** 2;
  return Math.max(1, Math.floor(memoryBytes() / 2 / dropBytes));
}

/** The number of steps of a search for plans that may run at once. */
export function trainingLanes(scenario: Scenario): number {
  return Math.max(1, Math.floor(TRAINING_BYTES / (BYTES_PER_CHANNEL_ENTRY * channelEntries(scenario))));
}
