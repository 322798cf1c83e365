import { ENGINE_VERSION, type RunInfo } from '../../simulation/runs/run-record';

// A run keeps the figures that its engine computed. These texts keep them apart from whatever today's engine computes.

type Versioned = Pick<RunInfo, 'engineVersion'>;

export const isOfOtherEngine = ({ engineVersion }: Versioned): boolean => engineVersion !== ENGINE_VERSION;

/** The mark beside the name of a run of another engine, or null for a run of today's. */
export function engineMark(run: Versioned): string | null {
  return isOfOtherEngine(run) ? `engine ${run.engineVersion}` : null;
}

export function engineNotice(run: Versioned): string | null {
  if (!isOfOtherEngine(run)) return null;
  return `These are the figures that engine ${run.engineVersion} stored. Today’s engine ${ENGINE_VERSION} gives other figures for the same design.`;
}

/** The label of something that is computed now for stored runs, or null if they are all of today's engine. */
export function recomputedNotice(subject: string, runs: readonly Versioned[]): string | null {
  const other = runs.find(isOfOtherEngine);
  if (!other) return null;
  return `Today’s engine ${ENGINE_VERSION} computes ${subject}, which may not match the figures that engine ${other.engineVersion} stored.`;
}
