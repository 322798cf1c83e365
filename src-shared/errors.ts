/** A fault in what the user gave us. Its message is shown as it is, without a stack trace. */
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
