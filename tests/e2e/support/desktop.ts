import type { Page } from '@playwright/test';

/** The desktop app, as far as a planner reaches it outside the page. */
export interface Desktop {
  page: Page;
  /** By the labels, from the menu bar down. */
  menu(...labels: string[]): Promise<void>;
  /** The answer to the next Open or Save dialog. */
  willChoose(path: string): Promise<void>;
  /** As a double-click on the file does, while the app is open. */
  launchAgain(path: string): Promise<void>;
  /** As the menu's Quit does. Gives the exit code. */
  quit(): Promise<number | null>;
}

/** Starts the app with the data folder `home` in `scratch`, and with these files on its command line. */
export type Launcher = (scratch: string, ...paths: string[]) => Promise<Desktop>;
