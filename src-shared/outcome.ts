import { Cancelled, InputError, messageOf } from './errors';

/** A result or an error as plain data, since neither IPC nor threads carry an error's class. */
export type Outcome<T> =
  { ok: true; value: T } | { ok: false; kind: 'input' | 'cancelled' | 'internal'; message: string };

export async function attempt<T>(work: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    const kind =
      error instanceof InputError ? 'input' : error instanceof Cancelled ? 'cancelled' : 'internal';
    return { ok: false, kind, message: messageOf(error) };
  }
}

export function unwrap<T>(outcome: Outcome<T>): T {
  if (outcome.ok) return outcome.value;
  if (outcome.kind === 'cancelled') throw new Cancelled();
  throw outcome.kind === 'input' ? new InputError(outcome.message) : new Error(outcome.message);
}
