import { unwrap, type Outcome } from '@shared/base/outcome';
import type { Call, Replies } from '@shared/protocol/api';
import type { AppEvent, DesktopBridge, Transport } from '@shared/protocol/transport';
import { decodeMessage, encodeMessage } from '@shared/protocol/wire';

const TOKEN_KEY = 'cellwright-token';

function webTransport(): Transport {
  // The token moves from the address into storage, so that it stays out of the history and a second tab has it too.
  const given = new URLSearchParams(location.search).get('token');
  if (given) {
    localStorage.setItem(TOKEN_KEY, given);
    history.replaceState(null, '', location.pathname);
  }
  const token = (): string => localStorage.getItem(TOKEN_KEY) ?? '';
  return {
    async request(name, payload) {
      try {
        const response = await fetch(`/api/${name}`, {
          method: 'POST',
          headers: { Authorization: `Bearer ${token()}` },
          // A scenario holds no binary data, and searching a large one for it would double the encoding time.
          body: new Blob([name === 'scenarios.save' ? JSON.stringify(payload) : encodeMessage(payload)]),
        });
        return decodeMessage(await response.text()) as Outcome<unknown>;
      } catch {
        return {
          ok: false,
          kind: 'internal',
          message: 'Cellwright’s server is not responding. Is it still running?',
        };
      }
    },
    subscribe(listener) {
      new EventSource(`/events?token=${token()}`).onmessage = ({ data }) =>
        listener(decodeMessage(data as string) as AppEvent);
    },
  };
}

export const desktop = (window as { cellwright?: DesktopBridge }).cellwright;
export const transport: Transport = desktop ?? webTransport();

/** A Svelte state proxy cannot be sent over IPC, so payloads are copied. Scenarios are raw state and need no copy. */
export const call: Call = async (name, payload) => {
  const plain = 'scenario' in payload ? payload : $state.snapshot(payload);
  return unwrap(await transport.request(name, plain)) as Replies[typeof name];
};
