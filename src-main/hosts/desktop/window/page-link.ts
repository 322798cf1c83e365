import { EventEmitter } from 'node:events';
import { ipcMain, type IpcMainEvent, type IpcMainInvokeEvent, type WebContents } from 'electron';
import type { AppEvent, MenuCommand, Transport } from '@shared/protocol/transport';
import {
  CHOOSE_FILE_CHANNEL,
  CLOSING_CHANNEL,
  EVENT_CHANNEL,
  READY_CHANNEL,
  REQUEST_CHANNEL,
} from './channels';
import { isOurPage } from './page-address';

const SAVE_TIMEOUT_MS = 5000;

export type SaveAnswer = 'saved' | 'unsaved' | 'silent';

/** All messages to and from the page. Every channel accepts only the window's top frame, and only while it shows our page. */
export class PageLink extends EventEmitter<{ ready: []; 'choose-file': [] }> {
  private listening = false;
  private lastTicket = 0;
  private readonly awaited = new Map<unknown, (answer: SaveAnswer) => void>();

  constructor(
    private readonly contents: WebContents,
    request: Transport['request'],
  ) {
    super();
    ipcMain.handle(REQUEST_CHANNEL, (event, name: string, payload: unknown) =>
      this.isFromPage(event)
        ? request(name, payload)
        : { ok: false, kind: 'input', message: 'Only Cellwright’s own page may ask.' },
    );
    this.hear(READY_CHANNEL, () => {
      this.listening = true;
      this.emit('ready');
    });
    this.hear(CHOOSE_FILE_CHANNEL, () => this.emit('choose-file'));
    this.hear(CLOSING_CHANNEL, (ticket, saved) =>
      this.awaited.get(ticket)?.(saved === true ? 'saved' : 'unsaved'),
    );
    contents.on('did-navigate', () => this.forgetPage());
    contents.on('render-process-gone', () => this.forgetPage());
  }

  get listens(): boolean {
    return this.listening && !this.contents.isDestroyed();
  }

  /** An event is dropped unless the page is listening. */
  send(event: AppEvent): void {
    if (this.listens) this.contents.send(EVENT_CHANNEL, event);
  }

  async command(command: MenuCommand): Promise<void> {
    if (!this.listens) return;
    // Chromium does not count a click in a native menu as a user gesture, which the page needs to write to the clipboard.
    await this.contents.executeJavaScript('undefined', true).catch(() => undefined);
    this.send({ type: 'menu', command });
  }

  askToSave(): Promise<SaveAnswer> {
    if (!this.listens) return Promise.resolve('saved');
    // The ticket keeps a late answer to an earlier request from being taken for the answer to this one.
    const ticket = ++this.lastTicket;
    return new Promise((resolve) => {
      const settle = (answer: SaveAnswer): void => {
        clearTimeout(timer);
        this.awaited.delete(ticket);
        resolve(answer);
      };
      const timer = setTimeout(() => settle('silent'), SAVE_TIMEOUT_MS);
      this.awaited.set(ticket, settle);
      this.contents.send(CLOSING_CHANNEL, ticket);
    });
  }

  /** A page that has crashed or been replaced has nothing more to save. */
  private forgetPage(): void {
    this.listening = false;
    for (const settle of this.awaited.values()) settle('saved');
  }

  private isFromPage({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean {
    return sender === this.contents && senderFrame?.parent === null && isOurPage(senderFrame.url);
  }

  private hear(channel: string, listener: (...values: unknown[]) => void): void {
    ipcMain.on(channel, (event, ...values: unknown[]) => {
      if (this.isFromPage(event)) listener(...values);
    });
  }
}
