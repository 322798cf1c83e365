import { Cancelled } from '@shared/base/errors';

const [STOP, PLANNED] = [0, 1];
const PLANNED_STEPS = 1000;

/** What a run's workers and its queue tell each other through shared memory. Aborting through piscina would kill the thread. */
export class RunSignals {
  constructor(readonly memory: Int32Array = new Int32Array(new SharedArrayBuffer(8))) {}

  get stopped(): boolean {
    return Atomics.load(this.memory, STOP) !== 0;
  }

  /** How far the search for a static plan has come; 0 while there is none. */
  get plannedShare(): number {
    return Atomics.load(this.memory, PLANNED) / PLANNED_STEPS;
  }

  stop(): void {
    Atomics.store(this.memory, STOP, 1);
  }

  readonly checkpoint = (): void => {
    if (this.stopped) throw new Cancelled();
  };

  /** Each worker makes the same search. The one in front is shown, and a share of 1 ends the showing. */
  readonly onPlanning = (share: number): void => {
    if (share >= this.plannedShare)
      Atomics.store(this.memory, PLANNED, share < 1 ? Math.ceil(share * PLANNED_STEPS) : 0);
  };
}
