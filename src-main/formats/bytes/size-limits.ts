import { InputError } from '@shared/base/errors';
import { LIMITS } from '@shared/model/limits';

/** How readers word that a limit is passed. */

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / 2 ** 20)} MB`;
}

/** For counting that stops at the limit: "`place` has more than `limit` `things`". */
export function pastLimit(place: string, limit: number, things: string, advice = ''): InputError {
  return new InputError(`${place} has more than ${limit} ${things}, which is the limit. ${advice}`.trimEnd());
}

export function checkFileSize(bytes: number, limitBytes: number = LIMITS.fileBytes): void {
  if (bytes > limitBytes)
    throw new InputError(`the file has ${megabytes(bytes)}, and the limit is ${megabytes(limitBytes)}.`);
}

/** How often `part` occurs, counted no further than one past `most`. */
export function countUpTo(text: string, part: string, most: number): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0 && count <= most; at = text.indexOf(part, at + 1)) count++;
  return count;
}
