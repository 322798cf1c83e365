import { InputError } from '@shared/base/errors';
import { LIMITS } from '@shared/model/limits';

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / 2 ** 20)} MB`;
}

/** The error for a count that stopped at its limit: "`place` has more than `limit` `things`". */
export function pastLimit(place: string, limit: number, things: string, advice = ''): InputError {
  return new InputError(`${place} has more than ${limit} ${things}, which is the limit. ${advice}`.trimEnd());
}

export function checkFileSize(bytes: number, limitBytes: number = LIMITS.fileBytes): void {
  if (bytes > limitBytes)
    throw new InputError(`the file has ${megabytes(bytes)}, and the limit is ${megabytes(limitBytes)}.`);
}

/** Counts the occurrences of `part`, and stops at one past `limit`. */
export function countUpTo(text: string, part: string, limit: number): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0 && count <= limit; at = text.indexOf(part, at + 1)) count++;
  return count;
}
