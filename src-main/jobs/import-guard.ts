import { InputError, messageOf } from '@shared/base/errors';
import { LIMITS } from '@shared/model/limits';
import { megabytes } from '../formats/bytes/size-limits';
import { memoryBytes } from './machine';

// Our own readers bound their work, but the libraries under them do not.

export interface Allowance {
  minutes: number;
  /** The maximum growth of the process. A worker's heap limit would miss its buffers and WebAssembly memory. */
  memoryBytes: number;
}

const POLL_MS = 50;
const MAX_MEMORY_SHARE = 0.7;
const ADVICE = 'Export a smaller part of it.';

function defaultAllowance(): Allowance {
  const machineBytes = memoryBytes();
  return {
    minutes: LIMITS.importMinutes,
    memoryBytes: Math.min(LIMITS.importMemoryBytes, MAX_MEMORY_SHARE * machineBytes),
  };
}

/** Refuses the file once `read` takes too long or too much memory. `read` must end its worker on the signal. */
export async function guardImport<T>(
  fileName: string,
  read: (signal: AbortSignal) => Promise<T>,
  { minutes, memoryBytes } = defaultAllowance(),
): Promise<T> {
  const abort = new AbortController();
  const refusal = (cause: string): InputError =>
    new InputError(`${fileName}: reading it ${cause}. ${ADVICE}`);
  const [startMs, startBytes] = [performance.now(), process.memoryUsage.rss()];
  const watch = setInterval(() => {
    if (performance.now() - startMs > 60_000 * minutes) abort.abort(refusal(`took over ${minutes} minutes`));
    if (process.memoryUsage.rss() - startBytes > memoryBytes)
      abort.abort(refusal(`takes over ${megabytes(memoryBytes)} of memory`));
  }, POLL_MS);
  try {
    return await read(abort.signal);
  } catch (error) {
    const ranOut = !(error instanceof InputError) && /\bmemory\b|allocation failed/i.test(messageOf(error));
    throw ranOut ? refusal('takes more memory than there is') : error;
  } finally {
    clearInterval(watch);
  }
}
