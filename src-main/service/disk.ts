import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { FileBytes } from '@shared/api';
import { InputError, naming } from '@shared/errors';
import { checkFileSize, readJsonFile } from '../importers/text';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'this is a folder, not a file',
  ENOTDIR: 'part of the path is not a folder',
  EEXIST: 'part of the path is not a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENAMETOOLONG: 'the name is too long',
};

/** Faults of the path are the user's to mend, and are reported as such. */
function onPath<T>(path: string, work: () => T): T {
  return naming(path, () => {
    try {
      return work();
    } catch (error) {
      const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''];
      throw cause ? new InputError(`${cause}.`) : error;
    }
  });
}

export function readUserFile(path: string): FileBytes {
  return onPath(path, () => {
    checkFileSize(statSync(path).size);
    return { name: path, bytes: new Uint8Array(readFileSync(path)) };
  });
}

export function readUserJson(path: string): unknown {
  return readJsonFile(readUserFile(path));
}

export function makeFolder(path: string): void {
  onPath(path, () => mkdirSync(path, { recursive: true }));
}

/** The file appears whole or not at all, and an older one stays until then. */
export function writeWhole(path: string, content: Uint8Array | string): void {
  const draft = `${path}.${process.pid}.part`;
  makeFolder(dirname(path));
  onPath(path, () => {
    try {
      writeFileSync(draft, content, { flush: true });
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}
