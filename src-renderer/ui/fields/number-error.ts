import type { z } from 'zod';

/** Why `schema` rejects a value, with the limit in the unit that the planner typed; null if the value is valid. */
export function numberError(schema: z.ZodType, stored: number, unitSize: number, unit = ''): string | null {
  const issue = schema.safeParse(stored).error?.issues[0];
  if (!issue) return null;
  const show = (bound: number | bigint): string =>
    `${Number((Number(bound) / unitSize).toPrecision(6))} ${unit}`.trim();
  if (issue.code === 'too_small')
    return `The value must be ${issue.inclusive ? 'at least' : 'above'} ${show(issue.minimum)}.`;
  if (issue.code === 'too_big')
    return `The value must be ${issue.inclusive ? 'at most' : 'below'} ${show(issue.maximum)}.`;
  return 'The value must be a whole number.';
}
