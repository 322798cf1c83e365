import { contextBridge, ipcRenderer } from 'electron';
import type { AppEvent, DesktopBridge } from '@shared/api';
import { CLOSING_CHANNEL, EVENT_CHANNEL, READY_CHANNEL, REQUEST_CHANNEL } from './channels';

const bridge: DesktopBridge = {
  request: (name, payload) => ipcRenderer.invoke(REQUEST_CHANNEL, name, payload),
  subscribe(listener) {
    ipcRenderer.on(EVENT_CHANNEL, (_ipcEvent, event: AppEvent) => listener(event));
    ipcRenderer.send(READY_CHANNEL);
  },
  onBeforeClose(flush) {
    const answer = (saved: boolean): void => ipcRenderer.send(CLOSING_CHANNEL, saved);
    ipcRenderer.on(CLOSING_CHANNEL, () => void flush().then(answer, () => answer(false)));
  },
};

contextBridge.exposeInMainWorld('cellwright', bridge);
