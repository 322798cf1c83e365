import type { FileBytes, Warned } from '@shared/protocol/api';
import { saveFile } from '../../ui/files';
import type { AppState } from '../app-state.svelte';
import type { ScenarioDocument } from '../editor/scenario-document.svelte';
import { call } from '../service/client.svelte';

function saveWithWarnings(app: AppState, { warnings, ...file }: FileBytes & Warned): void {
  saveFile(file);
  if (warnings.length > 0) app.notices.showInfo(warnings.join(' '));
}

export async function duplicateScenario(app: AppState, id: string): Promise<void> {
  await app.open(() => call('scenarios.duplicate', { id }));
  app.notices.showInfo(`You are now editing “${app.editor?.document.scenario.name}”.`);
}

export async function renameScenario(app: AppState, id: string, name: string): Promise<void> {
  const open = app.editor?.document;
  if (open?.id === id) {
    open.commit({ ...open.committed, name });
    await app.save();
  } else {
    const { revision, scenario } = await call('scenarios.get', { id });
    const { saved } = await call('scenarios.save', { id, revision, scenario: { ...scenario, name } });
    if (!saved) app.notices.showError('The scenario was changed in another window just now. Try again.');
  }
  await app.refresh();
}

export async function exportScenario(app: AppState, id: string): Promise<void> {
  await app.save();
  saveFile(await call('scenarios.export', { id }));
}

export async function exportOpenIntent(app: AppState, id: string): Promise<void> {
  await app.save();
  saveWithWarnings(app, await call('scenarios.exportOpenIntent', { id }));
}

export async function exportProject(app: AppState, id: string): Promise<void> {
  if (app.editor?.document.projectId === id) await app.save();
  saveWithWarnings(app, await call('projects.export', { id }));
}

export async function exportUnsaved(app: AppState, { committed }: ScenarioDocument): Promise<void> {
  saveWithWarnings(app, await call('scenarios.exportUnsaved', { scenario: committed }));
}

/** Deletes without asking, and shows a notice with an Undo button. */
export async function deleteWithUndo(
  app: AppState,
  kind: 'projects' | 'scenarios' | 'runs',
  { id, name }: { id: string; name: string },
): Promise<void> {
  await app.save();
  await call(`${kind}.setDeleted`, { id, deleted: true });
  await app.refresh();
  if (app.editor && !app.project?.scenarios.some((scenario) => scenario.id === app.editor?.document.id)) {
    app.editor = null;
    app.screen = 'library';
  }
  const restore = async (): Promise<void> => {
    await call(`${kind}.setDeleted`, { id, deleted: false });
    await app.refresh();
  };
  app.notices.showInfo(`Deleted ${kind === 'runs' ? 'a run of ' : ''}“${name}”.`, {
    label: 'Undo',
    run: restore,
  });
}
