import { z } from 'zod';
import { checkHeader, formatPath, throwFaults, validate } from '../base/validation';
import { migrate, SCENARIO_VERSION, versioned } from '../model/migrate';
import type { Scenario } from '../model/schema';
import { readScenario } from './read-scenario';

export const SCENARIO_FORMAT = 'cellwright-scenario';
const MAX_IGNORED_FIELDS_NAMED = 100;

const envelopeSchema = z.object({
  format: z.literal(SCENARIO_FORMAT),
  version: z.int().min(1),
  /** Base64 of each PNG or JPEG, by the `imageId` that floors name. */
  images: z.record(z.string(), z.string()).default({}),
});

export interface ScenarioFile {
  scenario: Scenario;
  images: Record<string, string>;
  warnings: string[];
}

/** The names of fields in `input` that did not make it into `kept`, with list positions left out. */
function ignoredFields(input: unknown, kept: unknown, path: string[], found: Set<string>): void {
  if (typeof input !== 'object' || input === null || typeof kept !== 'object' || kept === null) return;
  for (const [key, value] of Object.entries(input)) {
    const place = Array.isArray(input) ? path : [...path, key];
    if (Object.hasOwn(kept, key)) ignoredFields(value, (kept as Record<string, unknown>)[key], place, found);
    else if (found.size < MAX_IGNORED_FIELDS_NAMED) found.add(formatPath(place));
  }
}

export function readScenarioFile(json: unknown): ScenarioFile {
  checkHeader(json, SCENARIO_FORMAT, SCENARIO_VERSION);
  const envelope = validate(envelopeSchema, json);
  const migrated = migrate(json);
  const scenario = readScenario(migrated);
  throwFaults(
    scenario.floors.flatMap(({ picture }, f) =>
      picture && !Object.hasOwn(envelope.images, picture.imageId)
        ? `floors[${f}].picture names the image "${picture.imageId}", which "images" lacks`
        : [],
    ),
  );
  const ignored = new Set<string>();
  ignoredFields(migrated, { ...envelope, ...scenario }, [], ignored);
  return {
    scenario,
    images: envelope.images,
    warnings: [...ignored].map((field) => `The unknown field "${field}" was ignored.`),
  };
}

export function writeScenarioFile(scenario: Scenario, images: Record<string, string>): string {
  return `${JSON.stringify({ format: SCENARIO_FORMAT, ...versioned(scenario), images })}\n`;
}
