import { InputError } from '@shared/base/errors';
import { counted } from '@shared/base/format';
import { fileKind, READABLE_ENDINGS } from '@shared/features/importing/file-kinds';
import { unscaledPicture } from '@shared/model/queries';
import type { FileBytes } from '@shared/protocol/api';
import { pickFile, withoutExtension } from '../../ui/files';
import type { AppState } from '../app-state.svelte';
import type { Editor } from '../editor/editor';
import { call, desktop } from '../service/client.svelte';

const MAX_WARNINGS_SHOWN = 5;

/** The editor that a file goes into: the one on screen, if any. */
export function receivingEditor(app: AppState): Editor | null {
  return app.screen === 'plan' ? app.editor : null;
}

async function openScenarioFile(app: AppState, file: FileBytes): Promise<void> {
  await app.open(async () => {
    const { warnings, ...stored } = await call('scenarios.import', { file });
    if (warnings.length > 0) app.notices.showInfo(warnings.slice(0, MAX_WARNINGS_SHOWN).join(' '));
    return stored;
  });
}

async function openProjectFile(app: AppState, file: FileBytes): Promise<void> {
  await app.save();
  const { name, scenarioIds, runIds } = await call('projects.import', { file });
  await app.openScenario(scenarioIds[0]);
  app.notices.showInfo(
    `Added “${name}”, with ${counted(scenarioIds.length, 'scenario')} and ${counted(runIds.length, 'run')}.`,
  );
}

async function setPicture({ view, edits, tool }: Editor, file: FileBytes): Promise<void> {
  const picture = unscaledPicture(await call('images.add', { file }));
  edits.changeFloor((floor) => ({ ...floor, picture }));
  tool.use('scale');
  view.fit();
}

/** Opens any supported file: into the plan on screen if there is one, or else as a new project. */
export async function openFile(app: AppState, file: FileBytes): Promise<void> {
  const editor = receivingEditor(app);
  const kind = fileKind(file);
  if (kind === 'project') await openProjectFile(app, file);
  else if (kind === 'scenario') await openScenarioFile(app, file);
  else if (kind === 'picture')
    await (editor
      ? setPicture(editor, file)
      : app.open(() => call('projects.create', { name: withoutExtension(file.name), picture: file })));
  else if (kind === 'table' && !editor)
    throw new InputError(`${file.name}: a cell list can only be imported into a plan. Open a project first.`);
  else app.importing = file;
}

export async function chooseAndOpenFile(app: AppState): Promise<void> {
  // Electron's native dialog gives the file's path, which the list of recent files needs.
  if (desktop) return desktop.chooseFile();
  const file = await pickFile(READABLE_ENDINGS);
  if (file) await openFile(app, file);
}
