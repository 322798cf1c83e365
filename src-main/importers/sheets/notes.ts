import type { Skipped } from '@shared/importing/preview';

export type Reason = readonly [what: string, why: string];

export const DAMAGED: Reason = ['shapes', 'have missing or impossible coordinates'];
export const TOO_MANY: Reason = ['shapes', 'come after the most that one drawing may hold'];
export const HIDDEN: Reason = ['shapes', 'are hidden in the drawing'];

/** Collects what the planner is told: what was left out and why, and warnings. */
export class Notes {
  private readonly counts = new Map<string, Skipped>();
  private readonly sentences = new Set<string>();

  skip([what, why]: Reason, count = 1): void {
    if (count <= 0) return;
    const key = `${what} ${why}`;
    this.counts.set(key, { count: count + (this.counts.get(key)?.count ?? 0), what, why });
  }

  warn(sentence: string): void {
    this.sentences.add(sentence);
  }

  copy(): Notes {
    const copy = new Notes();
    for (const { count, what, why } of this.skipped) copy.skip([what, why], count);
    for (const sentence of this.sentences) copy.warn(sentence);
    return copy;
  }

  get skipped(): Skipped[] {
    return [...this.counts.values()].sort((a, b) => b.count - a.count);
  }

  get warnings(): string[] {
    return [...this.sentences];
  }
}
