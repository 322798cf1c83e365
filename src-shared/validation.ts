import { z } from 'zod';
import { InputError, messageOf } from './errors';

const MOST_FAULTS_SHOWN = 5;

export function formatPath(path: readonly PropertyKey[]): string {
  const steps = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
  return steps.join('').replace(/^\./, '');
}

function show(value: unknown): string {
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
      if (issue.origin === 'array') return `must have at most ${issue.maximum} entries`;
      return `must be ${issue.inclusive ? 'at most' : 'below'} ${issue.maximum}, ${found}`;
    default:
      return undefined;
  }
}

export function throwFaults(faults: readonly string[]): void {
  if (faults.length === 0) return;
  const hidden = faults.length - MOST_FAULTS_SHOWN;
  const more = hidden > 0 ? `; and ${hidden} more` : '';
  throw new InputError(`${faults.slice(0, MOST_FAULTS_SHOWN).join('; ')}${more}.`);
}

/** Parses `input`, or throws an input error that names each faulty place and its cause. */
export function validate<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input, { error: explain });
  if (result.error) {
    throwFaults(
      result.error.issues.map(({ path, message }) => `${formatPath(path) || 'the value'} ${message}`),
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
    const found = header?.format === undefined ? 'missing' : show(header.format);
    throw new InputError(`not a ${format} file: its "format" is ${found}.`);
  }
  if (typeof header.version === 'number' && header.version > newestVersion) {
    throw new InputError(
      `version ${header.version} is newer than this Cellwright reads (${newestVersion}). Update Cellwright.`,
    );
  }
}
