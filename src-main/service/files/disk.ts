import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError, naming } from '@shared/base/errors';
import type { FileBytes } from '@shared/protocol/api';
import { readJsonFile } from '../../formats/bytes/json';
import { checkFileSize } from '../../formats/bytes/size-limits';
import { causeOf } from '../../store/database/faults';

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

/** An error in the path is the user's to correct, so it is reported as bad input. */
function onPath<T>(path: string, work: () => T): T {
  return naming(path, () => {
    try {
      return work();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === undefined) throw error;
      throw CAUSES[code]
        ? new InputError(`${CAUSES[code]}.`)
        : new Error(`${path}: ${causeOf(error)}.`, { cause: error });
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

/** No file is replaced until all have been written under temporary names. */
export function writeAllWhole(files: Map<string, Uint8Array | string>): void {
  const drafts = new Map<string, string>();
  try {
    for (const [path, content] of files) {
      const draft = join(dirname(path), `.cellwright-${randomUUID()}.part`);
      makeFolder(dirname(path));
      drafts.set(path, draft);
      onPath(path, () => writeFileSync(draft, content, { flush: true }));
    }
    for (const [path, draft] of drafts) onPath(path, () => renameSync(draft, path));
  } finally {
    for (const draft of drafts.values()) if (existsSync(draft)) rmSync(draft);
  }
}

/** The file appears whole or not at all, and an older file is kept until then. */
export function writeWhole(path: string, content: Uint8Array | string): void {
  writeAllWhole(new Map([[path, content]]));
}
