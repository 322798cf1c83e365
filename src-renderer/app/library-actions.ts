import type { FileBytes } from '@shared/api';
import type { AppState } from './app-state.svelte';
import { call } from './client.svelte';
import { pickFile, saveFile, withoutExtension } from './files';

export async function duplicateScenario(app: AppState, id: string): Promise<void> {
  await app.open(() => call('scenarios.duplicate', { id }));
  app.notices.tell(`You are now editing “${app.editor?.scenario.name}”.`);
}

export async function renameScenario(app: AppState, id: string, name: string): Promise<void> {
  const open = app.editor?.document;
  if (open?.id === id) {
    open.commit({ ...open.committed, name });
    await app.save();
  } else {
    const { revision, scenario } = await call('scenarios.get', { id });
    const { saved } = await call('scenarios.save', { id, revision, scenario: { ...scenario, name } });
    if (!saved) app.notices.complain('The scenario was changed in another window just now. Try again.');
  }
  await app.refresh();
}

export async function exportScenario(app: AppState, id: string): Promise<void> {
  await app.save();
  saveFile(await call('scenarios.export', { id }));
}

/** Deletes at once, and offers to bring it back. */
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
  app.notices.tell(`Deleted ${kind === 'runs' ? 'a run of ' : ''}“${name}”.`, {
    label: 'Undo',
    run: restore,
  });
}

export const OPENABLE_TYPES = '.png,.jpg,.jpeg,.cellwright,.json';

/** Starts a project from a file of any kind that we read. */
export async function openFile(app: AppState, file: FileBytes): Promise<void> {
  if (/\.(cellwright|json)$/i.test(file.name)) {
    await app.open(async () => {
      const { warnings, ...stored } = await call('scenarios.import', { file });
      if (warnings.length > 0) app.notices.tell(warnings.slice(0, 5).join(' '));
      return stored;
    });
  } else {
    await app.open(() => call('projects.create', { name: withoutExtension(file.name), picture: file }));
  }
}

export async function chooseAndOpenFile(app: AppState): Promise<void> {
  const file = await pickFile(OPENABLE_TYPES);
  if (file) await openFile(app, file);
}
