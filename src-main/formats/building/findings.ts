import type { Skipped } from '@shared/features/importing/preview';

const MAX_WARNINGS = 100;

/** The first two arguments of `Findings.skip`. */
export type SkipReason = readonly [what: string, why: string];

/** What a reader has to tell the planner, with repeats counted and not repeated. */
export class Findings {
  private readonly counts = new Map<string, Skipped>();
  private readonly said = new Set<string>();

  /** `why` goes on from `what`: 3 "walls" "have no length". */
  skip(what: string, why: string, count = 1): void {
    if (count <= 0) return;
    const key = `${what} ${why}`;
    this.counts.set(key, { count: count + (this.counts.get(key)?.count ?? 0), what, why });
  }

  warn(warning: string): void {
    if (this.said.size < MAX_WARNINGS) this.said.add(warning);
    else if (!this.said.has(warning)) this.said.add('There are more warnings than these.');
  }

  /** For a preview to add to, while what was found in parsing stays as it is. */
  copy(): Findings {
    const copy = new Findings();
    for (const { what, why, count } of this.skipped) copy.skip(what, why, count);
    for (const warning of this.said) copy.warn(warning);
    return copy;
  }

  get skipped(): Skipped[] {
    return [...this.counts.values()];
  }

  /** The commonest first. */
  get skippedByCount(): Skipped[] {
    return this.skipped.sort((a, b) => b.count - a.count);
  }

  /** The chief things that were left out, to say why nothing is left. Empty if there are none. */
  get causes(): string {
    return this.skippedByCount
      .slice(0, 3)
      .map(({ count, what, why }) => `${count} ${what} ${why}`)
      .join('; ');
  }

  get warnings(): string[] {
    return [...this.said];
  }
}
