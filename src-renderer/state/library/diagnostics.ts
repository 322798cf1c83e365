import { stackOf } from '@shared/base/errors';
import { saveText } from '../../ui/files';
import type { AppState } from '../app-state.svelte';
import { call } from '../service/client.svelte';

/** Copies through `execCommand`, which works after a click even where the Clipboard API is denied. */
function copyByCommand(text: string): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
    event.stopPropagation();
  };
  addEventListener('copy', fill, true);
  const copied = document.execCommand('copy');
  removeEventListener('copy', fill, true);
  return copied;
}

/** Puts versions and the end of the log on the clipboard, or else in a file. Nothing is sent anywhere. */
export async function copyDiagnostics(app: AppState): Promise<void> {
  const service = await call('diagnostics.get', {}).then(({ text }) => text, stackOf);
  const text = `Page: ${navigator.userAgent}, ${innerWidth} x ${innerHeight} at ${devicePixelRatio}\n${service}\n`;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    if (!copyByCommand(text)) {
      saveText('Cellwright diagnostics.txt', text);
      return app.notices.showInfo('The clipboard is not available, so the diagnostics were saved as a file.');
    }
  }
  app.notices.showInfo(
    'Copied the version numbers and the end of the log. They contain no data from your plans.',
  );
}
