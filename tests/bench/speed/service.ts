import { Service } from '@main/service/service';
import { jsonFile } from '../../support/scenarios';

/** The real service on the built workers. */
export async function withService<Result>(
  home: string,
  threads: number,
  work: (service: Service) => Promise<Result>,
): Promise<Result> {
  const service = new Service({ home, threads, workerFolder: `${process.cwd()}/out/workers` });
  try {
    return await work(service);
  } finally {
    await service.close();
  }
}

export function startRun({ call }: Service, scenario: object, settings: object) {
  return call('runs.startFromFile', { file: jsonFile('plan.json', scenario), settings });
}

/** Times a run from its request to its stored summary. */
export async function timeRun(service: Service, scenario: object, settings: object) {
  const startMs = performance.now();
  const { id } = await startRun(service, scenario, settings);
  await service.call('runs.wait', { id });
  const ms = performance.now() - startMs;
  return { ms, run: await service.call('runs.get', { id }) };
}
