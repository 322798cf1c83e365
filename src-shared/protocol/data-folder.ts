/** The state of the data folder, as the page and the command line receive it. */

export const BACKUP_REASONS = {
  daily: 'Daily',
  manual: 'Made on request',
  'before-update': 'Before an update',
  'before-restore': 'Before a restore',
} as const;

export type BackupReason = keyof typeof BACKUP_REASONS;

export interface BackupInfo {
  /** The name of the backup's file. */
  name: string;
  reason: BackupReason;
  createdAt: string;
  sizeBytes: number;
  /** Null if the backup cannot be read, or is from a newer Cellwright. */
  contents: { projects: number; runs: number } | null;
}

export interface DataStatus {
  folder: string;
  /** What is wrong with the database, if anything. */
  damage: string | null;
  /** False until a backup is restored or an empty database begun. A damaged database may still be open. */
  isOpen: boolean;
  /** Why the last daily backup failed, if it did. */
  backupFault: string | null;
}

export const DELETED_KINDS = ['projects', 'scenarios', 'runs', 'comparisons'] as const;

export interface DeletedItem {
  kind: (typeof DELETED_KINDS)[number];
  id: string;
  name: string;
  /** The name of the project that the item was in. */
  place: string | null;
  deletedAt: string;
  /** The number of runs that are deleted with the item. */
  runs: number;
}

export interface Trash {
  items: DeletedItem[];
  /** The size of the pictures that no scenario, run or undo history needs. */
  unusedPictureBytes: number;
}

export interface Purged {
  freedBytes: number;
  /** Unused pictures stayed, since another process has the database open and may need them. */
  picturesKept: boolean;
}

export function formatBytes(bytes: number): string {
  return bytes < 2 ** 20 ? `${Math.ceil(bytes / 2 ** 10)} kB` : `${(bytes / 2 ** 20).toFixed(1)} MB`;
}
