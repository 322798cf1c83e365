import { z } from 'zod';
import { InputError } from '@shared/base/errors';
import { parseNumber } from '@shared/base/numbers';
import { formatPath } from '@shared/base/validation';
import { LIMITS } from '@shared/model/limits';
import type { Findings } from '../building/findings';
import { isRecord } from '../bytes/json';

// Vendors' JSON is read record by record, so that an invalid record is skipped and the rest is still imported.

/** An optional field, for which null or an invalid value counts as absent. */
export function lenient<Schema extends z.ZodType>(schema: Schema): z.ZodCatch<z.ZodOptional<Schema>> {
  return schema.optional().catch(undefined);
}

/** Some converters write numbers as text, at times with a decimal comma. */
export const number = z.union([z.number(), z.string().transform(parseNumber).pipe(z.number())]);
export const text = z
  .union([z.string(), z.number()])
  .transform((value) => String(value).slice(0, LIMITS.nameLength - 10));
export const xy = z.object({ x: number, y: number });
export const nonNegative = lenient(number.pipe(z.number().min(0)));
export const positive = lenient(number.pipe(z.number().positive()));
export const colour = lenient(z.string().regex(/^#[0-9a-f]{6}$/i));

export function readRecords<Schema extends z.ZodType>(
  list: unknown,
  schema: Schema,
  what: string,
  findings: Findings,
): z.output<Schema>[] {
  if (list === undefined || list === null) return [];
  if (!Array.isArray(list) && !isRecord(list)) throw new InputError(`the ${what} are not a list.`);
  return [list].flat().flatMap((record: unknown) => {
    if (isRecord(record) && record.status === 'DELETED') {
      findings.skip(what, 'are marked as deleted');
      return [];
    }
    const { data, error } = schema.safeParse(record);
    if (!error) return [data];
    const field = formatPath(error.issues[0].path.filter((step) => typeof step === 'string'));
    findings.skip(what, field ? `have no valid "${field}"` : 'are not records');
    return [];
  });
}
