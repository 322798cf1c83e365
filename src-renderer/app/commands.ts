import type { MenuCommand } from '@shared/api';
import type { AppState } from './app-state.svelte';
import { isTyping } from './keys';
import { chooseAndOpenFile } from './open-file';

/** Carries out what the native menu or a shortcut asks for. */
export function runCommand(app: AppState, command: MenuCommand): unknown {
  if (command === 'library') return app.show('library');
  if (command === 'open-file') return chooseAndOpenFile(app);
  if (command === 'run') return app.editor && app.run(app.editor.document.id);
  // The menu's Undo belongs to a text field while one has the focus.
  if (isTyping()) return document.execCommand(command);
  return app.screen === 'plan' && app.editor?.[command]();
}
