import type { FileBytes } from './api';
import type { Outcome } from './outcome';
import type { RunInfo } from './runs';

export type MenuCommand = 'undo' | 'redo' | 'library' | 'open-file' | 'run';

export type AppEvent =
  | { type: 'run'; run: RunInfo }
  /** From the desktop shell alone. */
  | { type: 'menu'; command: MenuCommand }
  | { type: 'open-file'; file: FileBytes };

/** How the page reaches the service: IPC in the desktop app, HTTP in the web host. */
export interface Transport {
  request(name: string, payload: unknown): Promise<Outcome<unknown>>;
  subscribe(listener: (event: AppEvent) => void): void;
}

/** Adds a way for the shell to have the page save before its window closes. */
export interface DesktopBridge extends Transport {
  onBeforeClose(flush: () => Promise<boolean>): void;
}
