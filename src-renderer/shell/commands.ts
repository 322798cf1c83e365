import { InputError } from '@shared/base/errors';
import type { MenuCommand } from '@shared/protocol/api';
import { exportOpenIntent, exportProject, exportScenario } from '../state/actions/library-actions';
import { chooseAndOpenFile } from '../state/actions/open-file';
import type { AppState } from '../state/app-state.svelte';
import type { ScenarioDocument } from '../state/editor/scenario-document.svelte';
import { copyDiagnostics } from '../state/library/diagnostics';
import { call } from '../state/service/client.svelte';
import { saveFile } from '../ui/files';
import { isTyping } from '../ui/keyboard/keys';

function openDocument({ editor }: AppState): ScenarioDocument {
  if (!editor) throw new InputError('Open a project first.');
  return editor.document;
}

/** Of the run that Results shows, or else the open scenario's latest, with the choices last made in the report dialog. */
async function exportReport(app: AppState): Promise<void> {
  const scenarioId = openDocument(app).id;
  const done = app.projectRuns.filter(({ state }) => state === 'done');
  const run =
    done.find(({ id }) => id === app.resultRunId) ?? done.find((each) => each.scenarioId === scenarioId);
  if (!run) throw new InputError('A report needs a finished run. Press Run first.');
  const request = { ...app.preferences.report, runIds: [run.id], format: 'pdf' as const };
  const { warnings, ...file } = await call('reports.create', request);
  saveFile(file);
  for (const warning of warnings) app.notices.showError(warning);
  await app.help.onReportSaved();
}

function showOfProject(app: AppState, screen: 'plan' | 'results' | 'compare'): Promise<void> {
  openDocument(app);
  return app.show(screen);
}

/** These act on the screen, so they wait while a dialog covers it. */
const ACTIONS: Partial<Record<MenuCommand, (app: AppState) => unknown>> = {
  'new-project': (app) => app.open(() => call('projects.create', { name: 'New project' })),
  'open-file': chooseAndOpenFile,
  'export-scenario': (app) => exportScenario(app, openDocument(app).id),
  'export-project': (app) => exportProject(app, openDocument(app).projectId),
  'export-openintent': (app) => exportOpenIntent(app, openDocument(app).id),
  'export-report': exportReport,
  run: (app) => app.editor && app.run(app.editor.document.id),
  library: (app) => app.show('library'),
  plan: (app) => showOfProject(app, 'plan'),
  results: (app) => showOfProject(app, 'results'),
  compare: (app) => showOfProject(app, 'compare'),
  lab: (app) => app.show('lab'),
  guide: (app) => app.help.showGuide(),
  shortcuts: (app) => (app.help.dialog = 'shortcuts'),
};

/** Carries out what the native menu or a shortcut asks for. */
export function runCommand(app: AppState, command: MenuCommand): unknown {
  if (command === 'undo' || command === 'redo') {
    // The menu's Undo belongs to a text field while one has the focus.
    if (isTyping()) return document.execCommand(command);
    return app.screen === 'plan' && app.editor?.navigation.step(command);
  }
  if (command === 'diagnostics') return copyDiagnostics(app);
  const action = ACTIONS[command];
  if (!action || document.querySelector('dialog[open]')) return undefined;
  // A native menu leaves the focus in a field, whose text is not yet committed.
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  return action(app);
}
