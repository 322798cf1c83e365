import { Cancelled } from '@shared/base/errors';
import { formatRate } from '@shared/base/format';
import { describeProgress } from '@shared/features/results/progress';
import type { AnyFinishedRun } from '@shared/features/studies/run-kinds';
import type { RunInfo } from '@shared/simulation/runs/run-record';
import { Service } from '../../service/service';
import { serviceOptions, type CommonOptions } from './options';
import { ProgressLine } from './progress-line';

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

function progressLine(run: RunInfo): string {
  const results = run.live?.glimpses ?? [];
  const shown = [...new Set([results.at(0), results.at(-1)])].flatMap((result) =>
    result ? `${result.label} ${formatRate(result.fairRate)}` : [],
  );
  const soFar =
    shown.length > 0
      ? ` · ${run.kind === 'floor' ? 'stress case ' : ''}so far: ${shown.join(', ')} ${results[0].unit}`
      : '';
  return `${describeProgress(run, 'drops').join(', ')}${soFar}`;
}

/** Shows a run's progress on standard error until it is done. Ctrl+C cancels it. */
export async function follow(service: Service, { id }: RunInfo): Promise<AnyFinishedRun> {
  const line = new ProgressLine();
  const unsubscribe = service.subscribe((event) => {
    if (event.type === 'run' && event.run.id === id && event.run.state === 'running')
      line.show(progressLine(event.run), event.run.partsDone / event.run.parts);
  });
  const release = onInterrupt(() => void service.request('runs.cancel', { id }));
  const { state, error } = await service.call('runs.wait', { id });
  unsubscribe();
  release();
  line.clear();
  if (state === 'failed') throw new Error(`Run ${id} failed: ${error}`);
  if (state !== 'done') throw new Cancelled();
  return service.call('runs.get', { id });
}
