import type { Skipped } from '@shared/features/importing/preview';

const MAX_WARNINGS = 100;

/** The first two arguments of `Findings.skip`. */
export type SkipReason = readonly [what: string, why: string];

/** Collects what an import skipped and what it warns of. Repeats are counted, and listed once. */
export class Findings {
  private readonly counts = new Map<string, Skipped>();
  private readonly warningSet = new Set<string>();

  /** Counts things that were not imported. The arguments read as a sentence: 3 "walls" "have no length". */
  skip(what: string, why: string, count = 1): void {
    if (count <= 0) return;
    const key = `${what} ${why}`;
    this.counts.set(key, { count: count + (this.counts.get(key)?.count ?? 0), what, why });
  }

  warn(warning: string): void {
    if (this.warningSet.size < MAX_WARNINGS) this.warningSet.add(warning);
    else if (!this.warningSet.has(warning)) this.warningSet.add('There are more warnings than these.');
  }

  /** Each preview adds to a copy, so that the findings from parsing can be used again. */
  copy(): Findings {
    const copy = new Findings();
    for (const { what, why, count } of this.skipped) copy.skip(what, why, count);
    for (const warning of this.warningSet) copy.warn(warning);
    return copy;
  }

  get skipped(): Skipped[] {
    return [...this.counts.values()];
  }

  /** What was skipped, with the largest count first. */
  get skippedByCount(): Skipped[] {
    return this.skipped.sort((a, b) => b.count - a.count);
  }

  /** The three things that were skipped most, to explain an import that is empty. Empty if nothing was skipped. */
  get causes(): string {
    const phrases = this.skippedByCount.map(({ count, what, why }) => `${count} ${what} ${why}`);
    return phrases.slice(0, 3).join('; ');
  }

  get warnings(): string[] {
    return [...this.warningSet];
  }
}
