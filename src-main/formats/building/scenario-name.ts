import { LIMITS } from '@shared/model/limits';

/** The name for a scenario that is made from a file: the file's name without its folder and ending. */
export function nameOfFile(fileName: string): string | undefined {
  return fileName.replace(/^.*[\\/]|\.\w+$/g, '').slice(0, LIMITS.nameLength) || undefined;
}
