import { InputError } from '@shared/base/errors';
import type { MenuCommand } from '@shared/protocol/transport';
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

/** Saves a PDF of the run that Results shows, or else of the open scenario's latest run, with the last report options. */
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

function showProjectScreen(app: AppState, screen: 'plan' | 'results' | 'compare'): Promise<void> {
  openDocument(app);
  return app.show(screen);
}

/** These commands act on the screen, so they are ignored while a dialog is open. */
const ACTIONS: Partial<Record<MenuCommand, (app: AppState) => unknown>> = {
  'new-project': (app) => app.open(() => call('projects.create', { name: 'New project' })),
  'open-file': chooseAndOpenFile,
  'export-scenario': (app) => exportScenario(app, openDocument(app).id),
  'export-project': (app) => exportProject(app, openDocument(app).projectId),
  'export-openintent': (app) => exportOpenIntent(app, openDocument(app).id),
  'export-report': exportReport,
  run: (app) => app.editor && app.run(app.editor.document.id),
  library: (app) => app.show('library'),
  plan: (app) => showProjectScreen(app, 'plan'),
  results: (app) => showProjectScreen(app, 'results'),
  compare: (app) => showProjectScreen(app, 'compare'),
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
  // A native menu leaves the focus in the field being edited; blurring the field commits its text.
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  return action(app);
}
