import { join } from 'node:path';
import { app, protocol } from 'electron';
import { readPageFile } from '../../page-files';

const SCHEME = 'app';

export function pageUrl(): string {
  return (!app.isPackaged && process.env.ELECTRON_RENDERER_URL) || `${SCHEME}://cellwright/`;
}

/** Node gives a custom scheme the origin "null", so protocol and host are compared. */
export function isOurPage(url: string | undefined): boolean {
  const [theirs, ours] = [URL.parse(url ?? ''), new URL(pageUrl())];
  return theirs?.protocol === ours.protocol && theirs.host === ours.host;
}

/** Call this before the app is ready. */
export function registerPageScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

/** Call this after the app is ready, and before a window loads. */
export function servePage(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file =
      isOurPage(url) && (await readPageFile(join(__dirname, '../renderer'), new URL(url).pathname));
    return file ? new Response(file.bytes, { headers: file.headers }) : new Response(null, { status: 404 });
  });
}
