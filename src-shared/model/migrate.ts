import { z } from 'zod';
import { checkVersion, validate } from '../base/validation';
import type { Scenario } from './schema';

type ScenarioJson = Record<string, unknown>;
type Step = (scenario: ScenarioJson) => ScenarioJson;

/**
 * The step at index n takes a scenario from version n + 1 to n + 2. A released step never changes. A new field with a default
 * needs no step, because the schema fills the default in afterwards.
 */
const STEPS: readonly Step[] = [];

export const SCENARIO_VERSION = STEPS.length + 1;

/** The first release wrote no version into its database or its frozen runs. */
const versionedSchema = z.looseObject({ version: z.int().min(1).default(1) });

/** Brings a stored scenario to today's version. Scenario files, project files, the database and frozen runs all pass through here. */
export function migrate(stored: unknown, steps = STEPS): ScenarioJson {
  const { version, ...scenario } = validate(versionedSchema, stored);
  checkVersion(version, steps.length + 1);
  return steps.slice(version - 1).reduce((json, step) => step(json), scenario);
}

/** A scenario as it is stored, so that a later `migrate` knows where to start. */
export function versioned(scenario: Scenario): { version: number } & Scenario {
  return { version: SCENARIO_VERSION, ...scenario };
}
