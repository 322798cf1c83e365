const MAX_STEPS = 500;

/** Undo and redo over immutable documents. Versions share their unchanged parts, so steps take little memory. */
export class History<Document> {
  private readonly past: Document[] = [];
  private future: Document[] = [];
  private lastGesture: unknown;

  constructor(public present: Document) {}

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Consecutive commits with the same `gesture` are one undo step. */
  commit(next: Document, gesture?: unknown): void {
    if (gesture === undefined || gesture !== this.lastGesture) this.past.push(this.present);
    if (this.past.length > MAX_STEPS) this.past.shift();
    this.present = next;
    this.future = [];
    this.lastGesture = gesture;
  }

  undo(): void {
    this.step(this.past, this.future);
  }

  redo(): void {
    this.step(this.future, this.past);
  }

  private step(from: Document[], to: Document[]): void {
    const next = from.pop();
    if (next === undefined) return;
    to.push(this.present);
    this.present = next;
    this.lastGesture = undefined;
  }
}
