import { Cancelled } from '@shared/errors';
import { formatDuration } from '@shared/presentation/format';
import { remainingMs, type AnyFinishedRun, type RunInfo } from '@shared/runs';
import { Service } from '../service/service';
import { serviceOptions, type CommonOptions } from './options';

const LOGGED_STEPS = 10;

export async function withService(
  options: CommonOptions,
  work: (service: Service) => Promise<void>,
): Promise<void> {
  const service = new Service(serviceOptions(options));
  try {
    await work(service);
  } finally {
    await service.close();
  }
}

/** Calls `stop` on Ctrl+C or a request to end, until the returned function is called. */
export function onInterrupt(stop: () => void): () => void {
  const signals = ['SIGINT', 'SIGTERM'] as const;
  for (const signal of signals) process.on(signal, stop);
  return () => signals.forEach((signal) => process.off(signal, stop));
}

function printProgress(run: RunInfo): void {
  const leftMs = remainingMs(run);
  const text = `${run.partsDone} of ${run.parts} drops${leftMs ? `, about ${formatDuration(leftMs)} left` : ''}`;
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${run.state === 'running' ? text : ''}`);
  else if (run.state === 'running' && run.partsDone % Math.ceil(run.parts / LOGGED_STEPS) === 0)
    process.stderr.write(`${text}\n`);
}

/** Shows a run's progress on standard error until it is done. Ctrl+C cancels it. */
export async function follow(service: Service, { id }: RunInfo): Promise<AnyFinishedRun> {
  const unsubscribe = service.subscribe(
    (event) => event.type === 'run' && event.run.id === id && printProgress(event.run),
  );
  const release = onInterrupt(() => void service.request('runs.cancel', { id }));
  const { state, error } = await service.call('runs.wait', { id });
  unsubscribe();
  release();
  if (state === 'failed') throw new Error(`Run ${id} failed: ${error}`);
  if (state !== 'done') throw new Cancelled();
  return service.call('runs.get', { id });
}
