export interface Progress {
  /** Of the whole time, from 0 to 1, as far as that can be told. */
  share: number;
}

/** Follows long work. */
export interface Observer<Told extends Progress = Progress> {
  /** Called often. It throws to stop the work. */
  checkpoint(): void;
  report(progress: Told): void;
}

export const UNOBSERVED: Observer = { checkpoint: () => undefined, report: () => undefined };

/** At the pace so far. */
export function timeLeftMs(share: number, elapsedMs: number): number {
  return elapsedMs * (1 / share - 1);
}
