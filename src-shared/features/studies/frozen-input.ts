import { z } from 'zod';
import { naming } from '../../base/errors';
import { validate } from '../../base/validation';
import { readStoredScenario } from '../../loading/read-scenario';
import { versioned } from '../../model/migrate';
import type { RunKind } from '../../simulation/runs/run-record';
import { runSettingsSchema } from '../../simulation/strategies/run-settings';
import { paperSettingsSchema } from '../lab/paper-study';
import { problemSettingsSchema } from '../lab/problem-study';
import { sweepSchema } from '../sweep/sweep';
import type { RunInput } from './run-kinds';

const floorInputSchema = z.object({
  scenario: z.unknown().transform((json) => naming('input.scenario', () => readStoredScenario(json))),
  settings: runSettingsSchema,
});

const INPUT_SCHEMAS: { [Kind in RunKind]: z.ZodType<RunInput<Kind>> } = {
  floor: floorInputSchema,
  backhaul: floorInputSchema,
  sweep: floorInputSchema.extend({ sweep: sweepSchema }),
  paper: z.object({ settings: paperSettingsSchema }),
  problem: z.object({ problem: z.unknown(), settings: problemSettingsSchema }),
};

/** Reads what a run froze, whichever release froze it: the scenario is migrated, and newer fields get their defaults. */
export function readFrozenInput<Kind extends RunKind>(kind: Kind, input: unknown): RunInput<Kind> {
  const schema: z.ZodType<RunInput<Kind>> = INPUT_SCHEMAS[kind];
  return validate(z.object({ input: schema }), { input }).input;
}

export function frozenInputJson(input: RunInput): string {
  return JSON.stringify('scenario' in input ? { ...input, scenario: versioned(input.scenario) } : input);
}
