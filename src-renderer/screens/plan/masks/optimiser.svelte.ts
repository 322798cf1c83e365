import { cached } from '@shared/base/memo';
import {
  affordableDrops,
  judgePlan,
  optimiseSettings,
  PLAN_KIND_INFO,
  type PlanKind,
} from '@shared/features/masks/optimise';
import type { Scenario } from '@shared/model/schema';
import type { FloorRunRecord, RunInfo } from '@shared/simulation/runs/run-record';
import { applyRunPlan } from '../../../state/actions/apply-plan';
import type { AppState } from '../../../state/app-state.svelte';
import type { Editor } from '../../../state/editor/editor';
import { areMasksInSight } from '../../../state/editor/masks-panel';
import { call } from '../../../state/service/client.svelte';

interface Outcome {
  applied: boolean;
  sentences: string[];
  /** The scenario that the sentences are about. */
  scenario: Scenario;
  run?: RunInfo;
}

/** The search for one scenario's plan. It goes on while the panel is closed or another screen is shown. */
class Optimiser {
  kind = $state<PlanKind>('levels');
  /** Null until the planner chooses a number. */
  subbands = $state<number | null>(null);
  busy = $state(false);
  runId = $state<string | null>(null);
  private last = $state.raw<Outcome | null>(null);

  constructor(private readonly editor: Editor) {}

  /** An edit or an undo makes the last outcome untrue, so it is no longer shown. */
  get outcome(): Outcome | null {
    return this.last?.scenario === this.editor.document.committed ? this.last : null;
  }

  async optimise(app: AppState, subbands: number): Promise<void> {
    const { document } = this.editor;
    [this.busy, this.last] = [true, null];
    try {
      const outcome = await this.search(app, this.kind, subbands);
      this.last = { ...outcome, scenario: document.committed };
      const isInSight = app.editor === this.editor && app.screen === 'plan' && areMasksInSight(this.editor);
      if (!isInSight) app.notices.showInfo(`“${document.committed.name}”: ${outcome.sentences[0]}`);
    } finally {
      [this.busy, this.runId] = [false, null];
    }
  }

  private async search(app: AppState, kind: PlanKind, subbands: number): Promise<Omit<Outcome, 'scenario'>> {
    const [scenario, base] = [this.editor.document.committed, app.project?.runSettings];
    const drops = affordableDrops(scenario, base?.drops);
    const settings = optimiseSettings(scenario, { ...base, drops }, kind, subbands);
    const id = (this.runId = await app.runQuietly(this.editor.document.id, settings));
    const { state } = await call('runs.wait', { id });
    if (state !== 'done') {
      const ending = state === 'failed' ? 'failed' : `was ${state}`;
      return { applied: false, sentences: [`The search ${ending}. Nothing was changed.`] };
    }
    const run = (await call('runs.get', { id })) as FloorRunRecord;
    const { applies, sentences } = judgePlan(run, kind);
    if (!applies || (await applyRunPlan(app, run, PLAN_KIND_INFO[kind].strategy)))
      return { applied: applies, sentences, run };
    const cause = app.editor === this.editor ? 'edited' : 'closed';
    return {
      applied: false,
      sentences: [`The scenario was ${cause} during the search, so nothing was changed. Optimise it again.`],
      run,
    };
  }
}

export const optimiserOf = cached((editor: Editor) => new Optimiser(editor));
