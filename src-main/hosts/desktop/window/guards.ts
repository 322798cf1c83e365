import type { Session, WebContents } from 'electron';
import { isOurPage, pageUrl } from './page-address';

/** The page may reload itself, and go nowhere else. */
export function confine(contents: WebContents): void {
  const home = new URL(pageUrl()).href;
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.on('will-frame-navigate', (event) => {
    if (!event.isMainFrame || event.url !== home) event.preventDefault();
  });
  contents.on('will-redirect', (event) => event.preventDefault());
  contents.on('will-attach-webview', (event) => event.preventDefault());
}

function isGranted(permission: string, url: string | undefined): boolean {
  return permission === 'clipboard-sanitized-write' && isOurPage(url);
}

/** Electron grants every permission unless told otherwise. Our page may write to the clipboard, and no more. */
export function restrict(session: Session): void {
  session.setPermissionRequestHandler((_contents, permission, answer, { requestingUrl }) =>
    answer(isGranted(permission, requestingUrl)),
  );
  session.setPermissionCheckHandler((_contents, permission, origin) => isGranted(permission, origin));
  // The spell checker would download dictionaries.
  session.setSpellCheckerEnabled(false);
  session.setSpellCheckerLanguages([]);
}
