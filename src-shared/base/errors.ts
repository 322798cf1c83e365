/** Bad input from the user. Its message is shown as it is, without a stack trace. */
export class InputError extends Error {
  override name = 'InputError';
}

/** Thrown out of long work when the user cancels it. */
export class Cancelled extends Error {
  override name = 'Cancelled';

  constructor() {
    super('Cancelled.');
  }
}

/** The database, or a part of it, cannot be read. The remedy is to restore a backup. */
export class DatabaseDamaged extends Error {
  override name = 'DatabaseDamaged';
}

/** The stack of an error and of its causes. */
export function stackOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const own = error.stack?.includes(error.message) ? error.stack : `${String(error)}\n${error.stack ?? ''}`;
  return error.cause === undefined ? own : `${own}\nCaused by ${stackOf(error.cause)}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs `read`, and puts the name of what is being read in front of any input error. */
export function naming<T>(source: string, read: () => T): T {
  const rename = (error: unknown): never => {
    throw error instanceof InputError ? new InputError(`${source}: ${error.message}`) : error;
  };
  try {
    const result = read();
    return result instanceof Promise ? (result.catch(rename) as T) : result;
  } catch (error) {
    return rename(error);
  }
}
