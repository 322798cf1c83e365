import { stackOf } from '@shared/base/errors';
import { call } from '../service/client.svelte';

/** A page that fails in every frame is not to push all else out of the log. */
const MAX_LOGGED = 20;
const logged = new Set<string>();

export function logPageError(error: unknown): void {
  const stack = stackOf(error);
  if (logged.has(stack) || logged.size >= MAX_LOGGED) return;
  logged.add(stack);
  call('diagnostics.pageError', { stack }).catch(() => undefined);
}

export function logUncaughtErrors(): void {
  addEventListener('error', (event) => logPageError(event.error ?? event.message));
  addEventListener('unhandledrejection', (event) => logPageError(event.reason));
}
