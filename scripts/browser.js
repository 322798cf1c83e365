import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const {
  PATH = '',
  PROGRAMFILES = '',
  'PROGRAMFILES(X86)': PROGRAMFILES_X86 = '',
  CELLWRIGHT_BROWSER,
} = process.env;
const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];

const onPath = (command) => PATH.split(delimiter).map((folder) => join(folder, command));

/** Debian's Chromium without the window around the page. Each test would spend two seconds on building that window. */
export const findHeadlessShell = () => onPath('chromium-headless-shell').find(existsSync);

/** An installed Chromium, Chrome or Edge for the browser tests, or undefined. */
export function findBrowser() {
  return [
    CELLWRIGHT_BROWSER,
    findHeadlessShell(),
    ...COMMANDS.flatMap(onPath),
    ...['Google Chrome', 'Chromium', 'Microsoft Edge'].map(
      (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
    ),
    ...[PROGRAMFILES, PROGRAMFILES_X86].flatMap((root) =>
      ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'].map((path) =>
        join(root, path),
      ),
    ),
    chromium.executablePath(),
  ].find((path) => path && existsSync(path));
}
