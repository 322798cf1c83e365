/** One line of the table of speeds. Texts carry their units. */
export interface Row {
  work: string;
  figure: string;
  baseline?: string;
  result: string;
  target: string;
  /** Null where the target is only to state the figure. */
  met: boolean | null;
  /** This target is often missed, and the manual says why. */
  isKnownMiss?: boolean;
  /** The peak memory, if the work is done outside the benchmark's own process. */
  peakMb?: number;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** The median time of `repeats` runs, after one that warms up. */
export async function medianMs(work: () => unknown, repeats: number): Promise<number> {
  await work();
  const timesMs: number[] = [];
  for (let run = 0; run < repeats; run++) {
    const startMs = performance.now();
    await work();
    timesMs.push(performance.now() - startMs);
  }
  return median(timesMs);
}

export function showMs(ms: number): string {
  if (ms >= 1000) return `${(ms / 1000).toFixed(ms < 10_000 ? 2 : 1)} s`;
  return `${ms.toFixed(ms < 1 ? 2 : ms < 10 ? 1 : 0)} ms`;
}
