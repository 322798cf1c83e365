import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Service } from '@main/service/service';
import { ROOT, scratchFolder } from './cli';
import { jsonFile, smallFile } from './scenarios';

/** The real service with the built workers, closed when the test ends. */
export function startService(home = scratchFolder(onTestFinished), threads = 2) {
  const service = new Service({ home, threads, workerFolder: join(ROOT, 'out/workers') });
  let closed: Promise<void> | undefined;
  const close = () => (closed ??= service.close());
  onTestFinished(close);
  return { home, close, service, call: service.call };
}

export async function finishedRun(
  { call }: Pick<Service, 'call'>,
  json: unknown = smallFile(),
  settings = {},
) {
  const { id } = await call('runs.startFromFile', {
    file: jsonFile('office.json', json),
    settings: { drops: 6, ...settings },
  });
  await call('runs.wait', { id });
  const run = await call('runs.get', { id });
  if (run.kind !== 'floor') throw new Error('Expected a floor-plan run.');
  return run;
}
