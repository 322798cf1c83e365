import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** The folder of the database, which the app and the command line share. */
export function defaultHome(): string {
  const { CELLWRIGHT_HOME, APPDATA, XDG_DATA_HOME } = process.env;
  if (CELLWRIGHT_HOME) return resolve(CELLWRIGHT_HOME);
  if (process.platform === 'win32')
    return join(APPDATA ?? join(homedir(), 'AppData', 'Roaming'), 'Cellwright');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Cellwright');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'cellwright');
}
