import type { Skipped } from '@shared/importing/preview';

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
    this.said.add(warning);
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

  get warnings(): string[] {
    return [...this.said];
  }
}
