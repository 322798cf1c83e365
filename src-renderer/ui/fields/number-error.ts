import type { z } from 'zod';

/** Why `schema` refuses a stored value, in the unit that the planner typed it in; null if it does not. */
export function numberFault(schema: z.ZodType, stored: number, unitSize: number, unit = ''): string | null {
  const issue = schema.safeParse(stored).error?.issues[0];
  if (!issue) return null;
  const show = (bound: number | bigint): string =>
    `${Number((Number(bound) / unitSize).toPrecision(6))} ${unit}`.trim();
  if (issue.code === 'too_small')
    return `It must be ${issue.inclusive ? 'at least' : 'above'} ${show(issue.minimum)}.`;
  if (issue.code === 'too_big')
    return `It must be ${issue.inclusive ? 'at most' : 'below'} ${show(issue.maximum)}.`;
  return 'It must be a whole number.';
}
