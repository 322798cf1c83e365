import { Cancelled, DatabaseDamaged, InputError, messageOf } from './errors';

const KINDS = { input: InputError, cancelled: Cancelled, damaged: DatabaseDamaged, internal: Error };
type Kind = keyof typeof KINDS;

/** A result or an error as plain data, since neither IPC nor threads carry an error's class. */
export type Outcome<T> = { ok: true; value: T } | { ok: false; kind: Kind; message: string };

export function kindOf(error: unknown): Kind {
  return (Object.keys(KINDS) as Kind[]).find((kind) => error instanceof KINDS[kind]) ?? 'internal';
}

export async function attempt<T>(work: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    return { ok: false, kind: kindOf(error), message: messageOf(error) };
  }
}

export function unwrap<T>(outcome: Outcome<T>): T {
  if (outcome.ok) return outcome.value;
  throw new KINDS[outcome.kind](outcome.message);
}
