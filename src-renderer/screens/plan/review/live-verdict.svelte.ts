import { createContext } from 'svelte';
import type { Scenario } from '@shared/model/schema';
import type { Assessment } from '@shared/simulation/runs/assessment';
import type { ScenarioDocument } from '../../../state/editor/scenario-document.svelte';
import { Loaded } from '../../../ui/effects/loaded.svelte';
import { runInWorker } from './run-in-worker';

/** The verdict waits this long after an edit, so that the live map comes first and quick edits share one calculation. */
const PAUSE_MS = 350;

/** Scenarios are immutable, so an undo or a return from another screen finds its verdict here. */
const known = new WeakMap<Scenario, Assessment>();

/** The verdict on the open scenario. It is computed in a worker after each edit, and never during a gesture. */
export class LiveVerdict {
  /** The share of the calculation that is done. */
  share = $state(0);
  private readonly loaded: Loaded<Assessment>;

  /** Call this while a component is being set up. */
  constructor(private readonly document: ScenarioDocument) {
    const inGesture = $derived(document.scenario !== document.committed);
    this.loaded = new Loaded(() => {
      const scenario = document.committed;
      const assessment = known.get(scenario);
      if (assessment) return Promise.resolve(assessment);
      // The calculation that the gesture interrupts starts again when it ends.
      if (inGesture) return new Promise<never>(() => undefined);
      return runInWorker('assessDesign', [scenario], ({ share }) => (this.share = share), PAUSE_MS).then(
        (result) => (known.set(scenario, result), result),
      );
    });
  }

  /** The verdict on what the screen shows, or null while there is none yet. */
  get current(): Assessment | null {
    const { value } = this.loaded;
    return value === known.get(this.document.scenario) ? value : null;
  }

  /** The last verdict, which may be that of an earlier state of the design. */
  get latest(): Assessment | null {
    return this.loaded.value;
  }

  get error(): string | null {
    return this.loaded.pending ? null : this.loaded.error;
  }
}

export const [getLiveVerdict, setLiveVerdict] = createContext<LiveVerdict>();
