import { z } from 'zod';
import { InputError, messageOf } from './errors';

const MAX_FAULTS_SHOWN = 5;
const MAX_VALUES_SHOWN = 1000;
/** Larger input is checked only up to its first errors, since a list of all of them could fill the memory. */
const MAX_VALUES_CHECKED_IN_FULL = 20_000;

export function formatPath(path: readonly PropertyKey[]): string {
  const steps = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
  return steps.join('').replace(/^\./, '');
}

/** Whether `value` holds more than `limit` values. Counting stops at the limit. */
function isLargerThan(value: unknown, limit: number): boolean {
  const found = [value];
  for (const each of found) {
    if (typeof each !== 'object' || each === null || ArrayBuffer.isView(each)) continue;
    for (const child of Array.isArray(each) ? each : Object.values(each))
      if (found.push(child) > limit) return true;
  }
  return false;
}

export function show(value: unknown): string {
  if (isLargerThan(value, MAX_VALUES_SHOWN)) return Array.isArray(value) ? 'a long list' : 'a large object';
  const text = typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? String(value));
  return text.length > 40 ? `${text.slice(0, 40)}…` : text;
}

function explain(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return 'is missing';
  const found = `not ${show(issue.input)}`;
  switch (issue.code) {
    case 'invalid_type': {
      const names: Record<string, string> = {
        int: 'a whole number',
        array: 'a list',
        tuple: 'a list',
        object: 'an object',
        string: 'text',
        boolean: 'true or false',
      };
      return `must be ${names[issue.expected] ?? `a ${issue.expected}`}, ${found}`;
    }
    case 'invalid_value':
      return `must be ${issue.values.map(show).join(' or ')}, ${found}`;
    case 'too_small':
      if (issue.origin === 'string') return 'must not be empty';
      if (issue.origin === 'array') return `needs at least ${issue.minimum} entries`;
      return `must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}, ${found}`;
    case 'too_big':
      if (issue.origin === 'string') return `must have at most ${issue.maximum} characters`;
      if (issue.origin === 'array')
        return `must have at most ${issue.maximum} entries, not ${(issue.input as unknown[]).length}`;
      return `must be ${issue.inclusive ? 'at most' : 'below'} ${issue.maximum}, ${found}`;
    default:
      return undefined;
  }
}

export function throwFaults(faults: readonly string[]): void {
  if (faults.length === 0) return;
  const hidden = faults.length - MAX_FAULTS_SHOWN;
  const more = hidden > 0 ? `; and ${hidden} more` : '';
  throw new InputError(`${faults.slice(0, MAX_FAULTS_SHOWN).join('; ')}${more}.`);
}

/** A hint for an error message, where a field is missing only because its name has another letter case. */
export function caseHint(input: unknown, path: readonly PropertyKey[]): string {
  const parent = path
    .slice(0, -1)
    .reduce((value, key) => (value as Record<PropertyKey, unknown> | undefined)?.[key], input);
  const wanted = path.at(-1);
  if (typeof wanted !== 'string' || typeof parent !== 'object' || parent === null || wanted in parent)
    return '';
  const written = Object.keys(parent).find((key) => key.toLowerCase() === wanted.toLowerCase());
  return written ? ` (there is "${written}", but letter case counts)` : '';
}

function parse<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
): z.ZodSafeParseResult<z.output<Schema>> {
  const stopping = { error: explain, abortEarly: true };
  try {
    const result = schema.safeParse(input, stopping);
    return result.success || isLargerThan(input, MAX_VALUES_CHECKED_IN_FULL)
      ? result
      : schema.safeParse(input, { error: explain });
  } catch (error) {
    // zod passes a list's faults as the arguments of one call, and so overflows the stack.
    throw error instanceof RangeError
      ? new InputError('too many values are out of range to list them.')
      : error;
  }
}

/** Parses `input`, or throws an input error that names each faulty place and its cause. */
export function validate<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = parse(schema, input);
  if (result.error) {
    throwFaults(
      result.error.issues.map(
        ({ path, message }, i) =>
          `${formatPath(path) || 'the value'} ${message}${i < MAX_FAULTS_SHOWN ? caseHint(input, path) : ''}`,
      ),
    );
  }
  return result.data as z.output<Schema>;
}

export function parseJson(text: string): unknown {
  if (text.trim() === '') throw new InputError('the file is empty.');
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`not valid JSON (${messageOf(error).replace(/\s+/g, ' ')}).`);
  }
}

/** Checks the `format` and `version` that all our JSON files begin with. */
export function checkHeader(json: unknown, format: string, newestVersion: number): void {
  const header = z.object({ format: z.unknown(), version: z.unknown() }).partial().safeParse(json).data;
  if (header?.format !== format) {
    const found = header?.format === undefined ? `missing${caseHint(json, ['format'])}` : show(header.format);
    throw new InputError(`not a ${format} file: its "format" is ${found}.`);
  }
  if (typeof header.version === 'number') checkVersion(header.version, newestVersion);
}

export function checkVersion(version: number, newestVersion: number): void {
  if (version > newestVersion)
    throw new InputError(
      `version ${version} is newer than this Cellwright reads (${newestVersion}). Update Cellwright.`,
    );
}
