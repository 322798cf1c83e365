import { InputError, messageOf } from '@shared/base/errors';
import { History } from '@shared/editing/history';
import { scenarioFaults } from '@shared/loading/faults';
import type { Scenario } from '@shared/model/schema';
import type { StoredScenario } from '@shared/protocol/api';
import { call } from '../service/client.svelte';

type SaveState = 'saved' | 'saving' | 'failed' | 'conflict';

const RETRY_MS = 3000;

/** The open scenario and its undo history. Each committed edit is saved at once; a preview is only shown. */
export class ScenarioDocument {
  readonly id: string;
  readonly projectId: string;
  revision: number;
  committed: Scenario;
  saveState = $state<SaveState>('saved');
  saveError = $state('');
  /** The cause of a save conflict. */
  conflict = $state<'changed-elsewhere' | 'deleted-elsewhere' | null>(null);
  canUndo = $state(false);
  canRedo = $state(false);
  private draft = $state.raw<Scenario | null>(null);
  private readonly history: History<Scenario>;
  private lastSaved: Scenario;
  private saving: Promise<void> | null = null;
  private retry?: ReturnType<typeof setTimeout>;

  constructor({ id, projectId, revision, scenario }: StoredScenario) {
    this.id = id;
    this.projectId = projectId;
    this.revision = $state(revision);
    this.committed = $state.raw(scenario);
    this.history = new History(scenario);
    this.lastSaved = scenario;
  }

  /** The scenario on screen: the preview during a gesture, and otherwise the committed one. */
  get scenario(): Scenario {
    return this.draft ?? this.committed;
  }

  /** Shows a draft without saving it. Null ends the preview. */
  preview(draft: Scenario | null): void {
    this.draft = draft;
  }

  /** Throws, and changes nothing, if the scenario would not be valid. */
  commit(next: Scenario, gesture?: unknown): void {
    this.draft = null;
    if (next === this.committed) return;
    const [fault] = scenarioFaults(next);
    if (fault) throw new InputError(`Invalid change: ${fault.replace(/ \(floors\[.*\)$/, '')}.`);
    this.history.commit(next, gesture);
    this.changed();
  }

  undo(): void {
    this.history.undo();
    this.changed();
  }

  redo(): void {
    this.history.redo();
    this.changed();
  }

  /** Saves any pending edits, and returns true if all are stored. */
  async flush(): Promise<boolean> {
    this.saving ??= this.save().finally(() => (this.saving = null));
    await this.saving;
    return this.saveState === 'saved' && (this.lastSaved === this.committed || this.flush());
  }

  /** Stops trying to save. */
  abandon(): void {
    clearTimeout(this.retry);
  }

  private changed(): void {
    this.draft = null;
    this.committed = this.history.present;
    this.canUndo = this.history.canUndo;
    this.canRedo = this.history.canRedo;
    void this.flush();
  }

  private async save(): Promise<void> {
    clearTimeout(this.retry);
    try {
      while (this.lastSaved !== this.committed && this.saveState !== 'conflict') {
        const scenario = this.committed;
        if (this.saveState !== 'failed') this.saveState = 'saving';
        const reply = await call('scenarios.save', { id: this.id, revision: this.revision, scenario });
        if (reply.saved) [this.lastSaved, this.revision] = [scenario, reply.revision];
        else [this.saveState, this.conflict] = ['conflict', reply.reason];
      }
      if (this.saveState !== 'conflict') [this.saveState, this.saveError] = ['saved', ''];
    } catch (error) {
      [this.saveState, this.saveError] = ['failed', messageOf(error)];
      this.retry = setTimeout(() => void this.flush(), RETRY_MS);
    }
  }
}
