import { stackOf } from '@shared/base/errors';
import { call } from '../service/client.svelte';

/** This limit keeps an error that recurs in every frame from filling the log. */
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
