import { InputError } from '@shared/base/errors';
import type { FloorRunRecord } from '@shared/simulation/runs/run-record';
import type { Store } from '../../store/store';

/** Scenario files that are run without being opened are kept here. */
export const FILE_PROJECT = { id: 'command-line', name: 'Command line' };

export function floorRun(store: Store, id: string): FloorRunRecord {
  const run = store.runs.finished(id);
  if (run.kind !== 'floor') throw new InputError(`Run "${id}" is not a floor-plan run.`);
  return run;
}
