import { unwrap, type Outcome } from '@shared/base/outcome';
import type { AppEvent, Call, DesktopBridge, Replies, Transport } from '@shared/protocol/api';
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
          // A scenario holds no bytes, and looking for them in a large one would double the time.
          body: new Blob([name === 'scenarios.save' ? JSON.stringify(payload) : encodeMessage(payload)]),
        });
        return decodeMessage(await response.text()) as Outcome<unknown>;
      } catch {
        return {
          ok: false,
          kind: 'internal',
          message: 'Cellwright’s server does not answer. Is it still running?',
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

/** A state proxy cannot cross the bridge. Documents are raw state, and too large to walk on every save. */
export const call: Call = async (name, payload) => {
  const plain = 'scenario' in payload ? payload : $state.snapshot(payload);
  return unwrap(await transport.request(name, plain)) as Replies[typeof name];
};
