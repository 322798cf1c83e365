import { contextBridge, ipcRenderer } from 'electron';
import type { AppEvent, DesktopBridge } from '@shared/protocol/transport';
import {
  CHOOSE_FILE_CHANNEL,
  CLOSING_CHANNEL,
  EVENT_CHANNEL,
  READY_CHANNEL,
  REQUEST_CHANNEL,
} from './window/channels';

/** A page that has registered no save function has no unsaved changes. */
let flush = async (): Promise<boolean> => true;

ipcRenderer.on(CLOSING_CHANNEL, (_ipcEvent, ticket: number) => {
  const answer = (saved: boolean): void => ipcRenderer.send(CLOSING_CHANNEL, ticket, saved);
  flush().then(answer, () => answer(false));
});

const bridge: DesktopBridge = {
  request: (name, payload) => ipcRenderer.invoke(REQUEST_CHANNEL, name, payload),
  subscribe(listener) {
    ipcRenderer.on(EVENT_CHANNEL, (_ipcEvent, event: AppEvent) => listener(event));
    ipcRenderer.send(READY_CHANNEL);
  },
  onBeforeClose(save) {
    flush = save;
  },
  chooseFile: () => ipcRenderer.send(CHOOSE_FILE_CHANNEL),
};

contextBridge.exposeInMainWorld('cellwright', bridge);
