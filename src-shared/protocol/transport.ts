import type { Outcome } from '../base/outcome';
import type { RunInfo } from '../simulation/runs/run-record';
import type { FileBytes } from './api';

export type MenuCommand =
  | 'new-project'
  | 'open-file'
  | 'export-scenario'
  | 'export-project'
  | 'export-openintent'
  | 'export-report'
  | 'run'
  | 'undo'
  | 'redo'
  | 'library'
  | 'plan'
  | 'results'
  | 'compare'
  | 'lab'
  | 'guide'
  | 'shortcuts'
  | 'diagnostics';

export type AppEvent =
  | { type: 'run'; run: RunInfo }
  /** Only the desktop shell sends these two events. */
  | { type: 'menu'; command: MenuCommand }
  | { type: 'open-file'; file: FileBytes };

/** How the page reaches the service: IPC in the desktop app, HTTP in the web host. */
export interface Transport {
  request(name: string, payload: unknown): Promise<Outcome<unknown>>;
  subscribe(listener: (event: AppEvent) => void): void;
}

/** What only the desktop shell offers. */
export interface DesktopBridge extends Transport {
  /** The shell calls `flush` before its window closes, so that the page can save. */
  onBeforeClose(flush: () => Promise<boolean>): void;
  /** Shows the system's Open dialog. The file comes as an event, and joins the recent ones. */
  chooseFile(): void;
}
