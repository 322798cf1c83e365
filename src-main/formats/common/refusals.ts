import { InputError } from '@shared/base/errors';

/** How readers word that a limit is passed. */

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / 2 ** 20)} MB`;
}

/** For counting that stops at the limit: "`place` has more than `limit` `things`". */
export function pastLimit(place: string, limit: number, things: string, advice = ''): InputError {
  return new InputError(`${place} has more than ${limit} ${things}, which is the limit. ${advice}`.trimEnd());
}
