import { strToU8, zipSync, type Zippable } from 'fflate';
import { InputError } from '@shared/base/errors';
import { SCENARIO_FORMAT } from '@shared/loading/scenario-file';
import { versioned } from '@shared/model/migrate';
import { checkJsonSize } from '../bytes/json';
import { openZip } from '../bytes/zip';
import {
  PROJECT_ENTRIES,
  PROJECT_FORMAT,
  PROJECT_VERSION,
  type Manifest,
  type PortableProject,
  type PortableRun,
} from './manifest';

/** The entry is assembled as text, so that every number stays as the engine wrote it. */
function runText({ inputJson, summaryJson, kpisJson, results }: PortableRun): string {
  const parts = results.map(([part, json]) => `{"part":${part},"result":${json}}`);
  return `{"input":${inputJson},\n"summary":${summaryJson},\n"kpis":${kpisJson},\n"results":[\n${parts.join(',\n')}]}\n`;
}

/** A project file that exceeds the reader's limits is refused now, rather than when it is needed. */
function checkReadable(bytes: Uint8Array): void {
  try {
    const zip = openZip(bytes);
    for (const name of zip.names) {
      const entry = zip.read(name);
      if (name.endsWith('.json')) checkJsonSize(new TextDecoder().decode(entry));
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`The project is too large for one file: ${error.message} Delete some runs first.`);
  }
}

export function writeProjectFile({ scenarios, runs, images, ...project }: PortableProject): Uint8Array {
  const manifest: Manifest = {
    format: PROJECT_FORMAT,
    version: PROJECT_VERSION,
    ...project,
    scenarios: scenarios.map(({ id }) => ({ id })),
    runs: runs.map(({ inputJson, summaryJson, kpisJson, results, ...entry }) => entry),
  };
  const entries: Zippable = { [PROJECT_ENTRIES.manifest]: strToU8(`${JSON.stringify(manifest, null, 2)}\n`) };
  for (const { id, scenario } of scenarios)
    entries[PROJECT_ENTRIES.scenario(id)] = strToU8(
      JSON.stringify({ format: SCENARIO_FORMAT, ...versioned(scenario) }),
    );
  for (const run of runs) entries[PROJECT_ENTRIES.run(run.id)] = strToU8(runText(run));
  // Pictures are compressed already.
  for (const [id, bytes] of images) entries[PROJECT_ENTRIES.picture(id)] = [bytes, { level: 0 }];
  const bytes = zipSync(entries);
  checkReadable(bytes);
  return bytes;
}
