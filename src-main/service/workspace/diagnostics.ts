import { availableParallelism, homedir, release, totalmem } from 'node:os';
import { pathToFileURL } from 'node:url';
import { messageOf } from '@shared/base/errors';
import { formatBytes } from '@shared/protocol/data-folder';
import { ENGINE_VERSION } from '@shared/simulation/runs/run-record';
import { version } from '../../../package.json';
import { sizeOf } from '../../store/database/database-file';
import type { Log } from './log';
import type { Workspace } from './workspace';

const LOG_LINES = 100;

export function versionsLine(): string {
  const { node, electron } = process.versions;
  const host = electron ? `Electron ${electron}, Node ${node}` : `Node ${node}`;
  return `Cellwright ${version}, engine ${ENGINE_VERSION}, ${host}, ${process.platform} ${release()} ${process.arch}`;
}

/** Replaces the user's home folder by "~", whether it is written with either kind of slash or as a file URL. */
export function maskHome(text: string, home: string): string {
  if (home.length < 2) return text;
  const forms = [home, home.replaceAll('\\', '/'), pathToFileURL(home).pathname];
  const pattern = forms.map((form) => form.replace(/[^\w\s]/g, '\\$&')).join('|');
  return text.replace(new RegExp(`(?:${pattern})(?![\\w-])`, 'gi'), '~');
}

function databaseLine(workspace: Workspace): string {
  const path = workspace.folder.databasePath;
  const size = `${formatBytes(sizeOf(path))} and ${formatBytes(sizeOf(`${path}-wal`))} of WAL`;
  try {
    const { schema, sqlite } = workspace.open().store.versions();
    return `${size}, version ${schema}, SQLite ${sqlite}`;
  } catch (error) {
    return `not open. ${messageOf(error)}`;
  }
}

/** The text that a planner can paste into a bug report. */
export function diagnostics(workspace: Workspace, log: Log): string {
  const { folder, damage, backupFault } = workspace.status();
  const backups = workspace.folder.backups.files();
  const lines = [
    versionsLine(),
    `System: ${availableParallelism()} cores, ${(totalmem() / 2 ** 30).toFixed(1)} GB`,
    `Folder: ${folder}`,
    `Database: ${databaseLine(workspace)}`,
    `Damage: ${damage ?? 'none found'}`,
    `Backups: ${backups.length}, the newest ${backups[0]?.createdAt ?? 'none'}. ${backupFault ?? ''}`.trim(),
    '',
    log.tail(LOG_LINES),
  ];
  return maskHome(lines.join('\n'), homedir());
}
