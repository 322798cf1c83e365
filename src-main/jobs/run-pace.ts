import { timeLeftMs } from '@shared/base/task';
import { pooled, type PartialResult } from '@shared/simulation/kpis/partial-result';
import type { LiveProgress } from '@shared/simulation/runs/run-record';

/** The time left of the search for fixed plans is estimated only from this share on. */
const MIN_PLANNED_SHARE = 0.1;
/** A first round shorter than this is mostly the workers' start-up, and gives no estimate. */
const MIN_FIRST_ROUND_MS = 2000;

/** Follows one run while this process works on it: its pace, and its results so far. */
export class RunPace {
  private readonly partialResults = new Map<string, PartialResult>();
  private partsDone = 0;
  private lastPartMs: number;
  private firstRoundEndMs = 0;
  /** The search for fixed plans comes before the first part, and does not count toward the pace of the parts. */
  private partsFromMs: number;

  constructor(
    private readonly partsToDo: number,
    private readonly lanes: number,
    private readonly startMs: number,
  ) {
    this.lastPartMs = this.partsFromMs = startMs;
  }

  add(results: readonly PartialResult[], nowMs: number): void {
    this.partsDone++;
    this.lastPartMs = nowMs;
    if (this.partsDone <= this.lanes) this.firstRoundEndMs = nowMs;
    for (const result of results) {
      const earlier = this.partialResults.get(result.label);
      this.partialResults.set(result.label, earlier ? pooled(earlier, result) : result);
    }
  }

  progress(plannedShare: number, nowMs: number): LiveProgress {
    if (plannedShare > 0 && this.partsDone === 0) this.partsFromMs = nowMs;
    return {
      plannedShare,
      remainingMs: this.remainingMs(plannedShare, nowMs),
      glimpses: [...this.partialResults.values()],
      glimpsedParts: this.partsDone,
    };
  }

  private remainingMs(plannedShare: number, nowMs: number): number | null {
    const { partsDone, partsToDo, lanes, lastPartMs } = this;
    if (partsDone === 0)
      return plannedShare < MIN_PLANNED_SHARE ? null : timeLeftMs(plannedShare, nowMs - this.startMs);
    // The lanes start together, so their parts end in rounds.
    const rounds = Math.ceil(partsDone / lanes);
    // The first round warms the workers up, and is left out once there is another.
    const roundMs =
      rounds > 1 ? (lastPartMs - this.firstRoundEndMs) / (rounds - 1) : lastPartMs - this.partsFromMs;
    if (rounds === 1 && roundMs < MIN_FIRST_ROUND_MS) return null;
    return Math.max(0, roundMs * (Math.ceil(partsToDo / lanes) - rounds) - (nowMs - lastPartMs));
  }
}
