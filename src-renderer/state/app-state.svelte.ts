import { MediaQuery } from 'svelte/reactivity';
import { InputError } from '@shared/base/errors';
import { counted } from '@shared/base/format';
import type { Selection } from '@shared/features/compare/selection';
import { VERDICT_WORDS } from '@shared/features/verdict/verdict-figures';
import {
  preferencesSchema,
  type ExampleInfo,
  type FileBytes,
  type Preferences,
  type ProjectInfo,
  type StoredScenario,
} from '@shared/protocol/api';
import type { RunInfo } from '@shared/simulation/runs/run-record';
import type { RunSettings } from '@shared/simulation/strategies/run-settings';
import { Clipboard } from './editor/clipboard';
import { openEditor, type Editor, type ToolFactory } from './editor/editor';
import { ScenarioDocument } from './editor/scenario-document.svelte';
import { HelpState } from './help-state.svelte';
import { Notices } from './notices/notices.svelte';
import { call } from './service/client.svelte';

export type Screen = 'library' | 'plan' | 'results' | 'compare' | 'lab';

/** What all screens share: the library, the open scenario and the runs. */
export class AppState {
  readonly notices = new Notices();
  readonly help: HelpState = new HelpState(this);
  screen = $state<Screen>('library');
  preferences = $state.raw<Preferences>(preferencesSchema.parse({}));
  projects = $state.raw<ProjectInfo[]>([]);
  examples = $state.raw<ExampleInfo[]>([]);
  /** All runs, the newest first. */
  runs = $state.raw<RunInfo[]>([]);
  editor = $state.raw<Editor | null>(null);
  /** The runs that the Results, Compare and Lab screens show. With null, each screen picks its default. */
  resultRunId = $state<string | null>(null);
  compared = $state.raw<Selection | null>(null);
  labRunId = $state<string | null>(null);
  /** The file whose import preview is open. */
  importing = $state.raw<FileBytes | null>(null);
  /** The runs whose starters report their outcome themselves. */
  private readonly quietRunIds: string[] = [];
  private readonly clipboard = new Clipboard();
  private readonly systemIsDark = new MediaQuery('(prefers-color-scheme: dark)');

  readonly project = $derived(this.projects.find(({ id }) => id === this.editor?.document.projectId));
  readonly projectRuns = $derived(
    this.runs.filter(
      (run) => run.kind === 'floor' && this.project?.scenarios.some(({ id }) => id === run.scenarioId),
    ),
  );
  readonly lengthUnit = $derived(this.preferences.lengthUnit);
  readonly isDark = $derived(
    this.preferences.theme === 'system' ? this.systemIsDark.current : this.preferences.theme === 'dark',
  );

  constructor(private readonly createTool: ToolFactory) {}

  async start(): Promise<void> {
    [this.preferences] = await Promise.all([call('preferences.get', {}), this.refresh()]);
    const { lastScenarioId } = this.preferences;
    if (
      lastScenarioId &&
      this.projects.some(({ scenarios }) => scenarios.some(({ id }) => id === lastScenarioId))
    )
      await this.openScenario(lastScenarioId);
  }

  async refresh(): Promise<void> {
    const [library, runs] = await Promise.all([call('library.list', {}), call('runs.list', {})]);
    [this.projects, this.examples, this.runs] = [library.projects, library.examples, runs];
  }

  async setPreferences(change: Partial<Preferences>): Promise<void> {
    const from = this.preferences;
    this.preferences = { ...from, ...change };
    await call('preferences.change', { from, to: this.preferences });
  }

  /** Saves the open scenario, and throws if an edit could not be stored. */
  async save(): Promise<void> {
    if (this.editor && !(await this.editor.document.flush()))
      throw new InputError('Your latest edits are not saved yet. See the message at the top.');
  }

  async show(screen: Screen): Promise<void> {
    this.editor?.tool.cancelGesture();
    this.screen = screen;
    if (screen !== 'library') return;
    await this.editor?.document.flush();
    await this.refresh();
  }

  async openScenario(id: string): Promise<void> {
    if (id === this.editor?.document.id) await this.show('plan');
    else await this.open(() => call('scenarios.get', { id }));
  }

  /** Saves the open scenario, and then opens the one that `load` returns. */
  async open(load: () => Promise<StoredScenario>): Promise<void> {
    await this.save();
    // Any errors on screen concern the scenario that is being closed.
    this.notices.dismissErrors();
    await this.replaceOpen(await load());
  }

  /** Replaces the open scenario without saving it. */
  async replaceOpen(stored: StoredScenario): Promise<void> {
    await this.refresh();
    const previous = stored.projectId === this.editor?.document.projectId ? this.editor : null;
    if (!previous) this.compared = null;
    const { clipboard, notices, createTool } = this;
    const services = { clipboard, notices, createTool, lengthUnit: () => this.lengthUnit };
    this.editor = openEditor(new ScenarioDocument(stored), services, previous?.view);
    this.resultRunId = null;
    this.screen = 'plan';
    // This is not awaited, so that a dialog that opened the plan closes as soon as the plan appears.
    void this.notices.guard(() => this.setPreferences({ lastScenarioId: stored.id }));
  }

  /** Stores a document's edits as a new scenario. */
  async saveCopy({ projectId, committed }: ScenarioDocument): Promise<StoredScenario> {
    const { warnings, ...stored } = await call('scenarios.saveCopy', { projectId, scenario: committed });
    for (const warning of warnings) this.notices.showError(warning);
    return stored;
  }

  async setRunSettings(change: Partial<RunSettings>): Promise<void> {
    if (!this.project) return;
    const from = this.project.runSettings;
    const changed = { ...this.project, runSettings: { ...from, ...change } };
    this.projects = this.projects.map((project) => (project.id === changed.id ? changed : project));
    await call('projects.changeRunSettings', { id: changed.id, from, to: changed.runSettings });
  }

  /** `settings` replace the project's run settings for this run alone. */
  async run(scenarioId: string, settings?: RunSettings): Promise<void> {
    await this.save();
    this.resultRunId = this.track(await call('runs.start', { scenarioId, settings }));
  }

  /** Starts a run whose end shows no notice unless it fails, and returns its id. */
  async runQuietly(scenarioId: string, settings: RunSettings): Promise<string> {
    await this.save();
    const id = this.track(await call('runs.start', { scenarioId, settings }));
    this.quietRunIds.push(id);
    return id;
  }

  async runSeveral(scenarioIds: string[]): Promise<void> {
    await this.save();
    [this.resultRunId] = (await call('runs.startSeveral', { scenarioIds })).map((run) => this.track(run));
  }

  async annotateRun(id: string, change: Partial<Pick<RunInfo, 'name' | 'note' | 'pinned'>>): Promise<void> {
    await call('runs.annotate', { id, ...change });
    this.runs = this.runs.map((run) => (run.id === id ? { ...run, ...change } : run));
  }

  /** Refreshes only each run's `outdated` flag, because events may have brought newer progress than the list has. */
  async markOutdatedRuns(): Promise<void> {
    const outdated = new Map((await call('runs.list', {})).map((run) => [run.id, run.outdated]));
    this.runs = this.runs.map((run) => ({ ...run, outdated: outdated.get(run.id) ?? run.outdated }));
  }

  /** Adds a run from a reply, unless an event has already added a newer version of it. Returns the run's id. */
  track(run: RunInfo): string {
    if (!this.runs.some(({ id }) => id === run.id)) this.runs = [run, ...this.runs];
    return run.id;
  }

  onRunChange(run: RunInfo): void {
    const extensionStopped = this.runs.some(({ id, parts }) => id === run.id && parts > run.parts);
    this.track(run);
    this.runs = this.runs.map((other) => (other.id === run.id ? run : other));
    if (run.state === 'failed') this.notices.showError(`The run of “${run.name}” failed: ${run.error}`);
    if (extensionStopped) {
      const kept = `“${run.name}” keeps its result of ${counted(run.parts, 'drop')}.`;
      if (run.error) this.notices.showError(`Adding drops failed: ${run.error} ${kept}`);
      else this.notices.showInfo(kept);
      return;
    }
    if (
      run.state !== 'done' ||
      run.kind !== 'floor' ||
      this.quietRunIds.includes(run.id) ||
      this.screen === 'results' ||
      this.screen === 'compare'
    )
      return;
    const verdict = run.verdict ? ` Verdict: ${VERDICT_WORDS[run.verdict].text}.` : '';
    this.notices.showInfo(`The run of “${run.name}” is done.${verdict}`, {
      label: 'See the results',
      run: () => this.showRun(run),
    });
  }

  async showRun({ id, scenarioId }: RunInfo): Promise<void> {
    if (scenarioId && !this.projectRuns.some((run) => run.id === id)) await this.openScenario(scenarioId);
    this.resultRunId = id;
    await this.show('results');
  }
}
