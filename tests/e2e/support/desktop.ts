import type { Page } from '@playwright/test';

/** The parts of the desktop app that a planner uses outside the page. */
export interface Desktop {
  page: Page;
  /** Chooses a menu item by its labels, from the menu bar down. */
  menu(...labels: string[]): Promise<void>;
  /** Sets the answer to the next Open or Save dialog. */
  willChoose(path: string): Promise<void>;
  /** Opens a file as a double-click on it does while the app is running. */
  launchAgain(path: string): Promise<void>;
  /** Quits as the menu's Quit does, and returns the exit code. */
  quit(): Promise<number | null>;
}

/** Starts the app with the data folder `home` in `scratch`, and with these files on its command line. */
export type Launcher = (scratch: string, ...paths: string[]) => Promise<Desktop>;
