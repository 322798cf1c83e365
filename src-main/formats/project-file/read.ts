import { createHash } from 'node:crypto';
import { z } from 'zod';
import { InputError, naming } from '@shared/base/errors';
import { checkHeader, parseJson, throwFaults, validate } from '@shared/base/validation';
import { frozenInputJson, readFrozenInput } from '@shared/features/studies/frozen-input';
import { readStoredScenario } from '@shared/loading/read-scenario';
import { SCENARIO_FORMAT } from '@shared/loading/scenario-file';
import { SCENARIO_VERSION } from '@shared/model/migrate';
import { imageIds } from '@shared/model/queries';
import type { Scenario } from '@shared/model/schema';
import type { FileBytes } from '@shared/protocol/api';
import { checkJsonSize } from '../bytes/json';
import { isZip, openZip, type Zip } from '../bytes/zip';
import { checkPicture } from '../pictures/decode';
import {
  manifestSchema,
  PROJECT_ENTRIES,
  PROJECT_FORMAT,
  PROJECT_VERSION,
  type Manifest,
  type PortableProject,
  type PortableRun,
  type RunEntry,
} from './manifest';
import { backhaulSchemas, floorSchemas, sweepSchemas } from './run-results';

const runDocumentSchema = z.object({
  input: z.looseObject({}),
  summary: z.unknown(),
  kpis: z.unknown(),
  results: z.array(z.object({ part: z.int().min(0), result: z.unknown() })),
});

function readEntry<T>(zip: Zip, name: string, read: (json: unknown) => T): T {
  const text = new TextDecoder().decode(zip.read(name));
  return naming(name, () => {
    checkJsonSize(text);
    return read(parseJson(text));
  });
}

function readManifest(json: unknown): Manifest {
  checkHeader(json, PROJECT_FORMAT, PROJECT_VERSION);
  const manifest = validate(manifestSchema, json);
  const faults: string[] = [];
  const scenarioIds = new Set(manifest.scenarios.map(({ id }) => id));
  if (scenarioIds.size < manifest.scenarios.length) faults.push('two scenarios have the same id');
  const runs = new Map<string, RunEntry>();
  for (const [i, run] of manifest.runs.entries()) {
    if (runs.has(run.id)) faults.push(`runs[${i}] has the id of an earlier run`);
    if (!scenarioIds.has(run.scenarioId)) faults.push(`runs[${i}].scenarioId names no scenario`);
    if (run.parentId !== null && !runs.has(run.parentId))
      faults.push(`runs[${i}].parentId names no earlier run`);
    runs.set(run.id, run);
  }
  for (const [i, { selection }] of manifest.comparisons.entries())
    if (selection.runIds.some((id) => runs.get(id)?.kind !== 'floor' || runs.get(id)?.state !== 'done'))
      faults.push(`comparisons[${i}] names a run that is not a finished floor-plan run`);
  throwFaults(faults);
  return manifest;
}

function readRun(entry: RunEntry, json: unknown): { run: PortableRun; scenario: Scenario } {
  const { input: storedInput, summary, kpis, results } = validate(runDocumentSchema, json);
  const { kind, parts } = entry;
  if ((kind === 'sweep') !== 'sweep' in storedInput)
    throw new InputError('input.sweep belongs to a sweep, and to no other run.');
  const input = readFrozenInput(kind, storedInput);
  const { scenario, settings } = input;
  const sweep = 'sweep' in input ? input.sweep : undefined;
  const done = entry.state === 'done';
  const maxParts = settings.drops * (sweep?.values.length ?? 1);
  if (kind === 'backhaul' ? parts > maxParts : parts !== maxParts)
    throw new InputError(`the run claims to have ${parts} parts, and its input gives ${maxParts}.`);
  const indices = new Set(results.map(({ part }) => part));
  if (indices.size < results.length) throw new InputError('two results are of the same part.');
  if (done && results.filter(({ part }) => part < parts).length < parts)
    throw new InputError('the run is marked as done, but lacks some results.');

  const schemas = sweep
    ? sweepSchemas(settings, sweep.values.length)
    : kind === 'floor'
      ? floorSchemas(scenario, settings)
      : backhaulSchemas(scenario);
  validate(
    z.object({
      summary: done ? schemas.summary : z.null(),
      kpis: done ? schemas.kpis : z.null(),
      results: z.array(z.object({ result: schemas.part })),
    }),
    json,
  );
  const run: PortableRun = {
    ...entry,
    inputJson: frozenInputJson(input),
    summaryJson: done ? JSON.stringify(summary) : null,
    kpisJson: done ? JSON.stringify(kpis) : null,
    results: results.map(({ part, result }) => [part, JSON.stringify(result)]),
  };
  return { run, scenario };
}

function readPicture(zip: Zip, id: string): Uint8Array {
  const name = PROJECT_ENTRIES.picture(id);
  const bytes = zip.read(name);
  if (createHash('sha256').update(bytes).digest('hex') !== id)
    throw new InputError(`${name}: the name is not the SHA-256 of the picture.`);
  checkPicture({ name, bytes });
  return bytes;
}

/** Checks the whole file first, so that a bad file cannot make storing fail halfway. */
export function readProjectFile({ name, bytes }: FileBytes): PortableProject {
  return naming(name, () => {
    const zip = isZip(bytes) ? openZip(bytes) : null;
    if (!zip?.names.includes(PROJECT_ENTRIES.manifest))
      throw new InputError(
        bytes.length === 0 ? 'the file is empty.' : 'this is not a Cellwright project file.',
      );
    const manifest = readEntry(zip, PROJECT_ENTRIES.manifest, readManifest);
    const scenarios = manifest.scenarios.map(({ id }) =>
      readEntry(zip, PROJECT_ENTRIES.scenario(id), (json) => {
        checkHeader(json, SCENARIO_FORMAT, SCENARIO_VERSION);
        return { id, scenario: readStoredScenario(json) };
      }),
    );
    const runs = manifest.runs.map((entry) =>
      readEntry(zip, PROJECT_ENTRIES.run(entry.id), (json) => readRun(entry, json)),
    );
    const pictureIds = new Set([...scenarios, ...runs].flatMap(({ scenario }) => imageIds(scenario)));
    return {
      name: manifest.name,
      runSettings: manifest.runSettings,
      scenarios,
      runs: runs.map(({ run }) => run),
      comparisons: manifest.comparisons,
      images: new Map([...pictureIds].map((id) => [id, readPicture(zip, id)])),
    };
  });
}
