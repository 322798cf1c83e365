import { app, Menu, type MenuItemConstructorOptions as Item, type WebContents } from 'electron';
import type { MenuCommand } from '@shared/protocol/transport';
import type { RecentFiles } from './files/recent-files';

export interface MenuActions {
  command(command: MenuCommand): void;
  open(path: string): void;
  openDataFolder(): void;
}

const SEPARATOR: Item = { type: 'separator' };
/** Without these roles, the clipboard shortcuts do not work in text fields on macOS. */
const TEXT_ITEMS: Item[] = [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }];
/** The page handles these keys itself, as in a browser. On macOS the menu gets only keys that the page leaves alone. */
const HANDLED_BY_PAGE: MenuCommand[] = ['open-file', 'run', 'undo', 'redo'];

function recentItems(recent: RecentFiles, { open }: MenuActions): Item[] {
  // A single ampersand would mark the next letter as a shortcut, and vanish.
  const files = recent.paths.map((path) => ({ label: path.replaceAll('&', '&&'), click: () => open(path) }));
  return [
    ...files,
    ...(files.length > 0 ? [SEPARATOR] : []),
    { label: 'Clear the list', enabled: files.length > 0, click: () => recent.clear() },
  ];
}

function template(recent: RecentFiles, actions: MenuActions): Item[] {
  const isMac = process.platform === 'darwin';
  const only = (condition: boolean, ...items: Item[]): Item[] => (condition ? items : []);
  const item = (label: string, command: MenuCommand, accelerator?: string): Item => ({
    label,
    accelerator,
    registerAccelerator: !HANDLED_BY_PAGE.includes(command),
    click: () => actions.command(command),
  });
  const file = [
    item('New project', 'new-project', 'CmdOrCtrl+N'),
    item('Open…', 'open-file', 'CmdOrCtrl+O'),
    { label: 'Open recent', submenu: recentItems(recent, actions) },
    SEPARATOR,
    {
      label: 'Export',
      submenu: [
        item('Scenario file…', 'export-scenario', 'CmdOrCtrl+S'),
        item('Project file, with runs…', 'export-project'),
        item('OpenIntent…', 'export-openintent'),
        item('Report as PDF…', 'export-report', 'CmdOrCtrl+P'),
      ],
    },
    SEPARATOR,
    item('Run', 'run', 'CmdOrCtrl+Enter'),
    SEPARATOR,
    { role: isMac ? 'close' : 'quit' } as const,
  ];
  // The roles "undo" and "redo" would reach text fields only, never the plan.
  const edit = [
    item('Undo', 'undo', 'CmdOrCtrl+Z'),
    item('Redo', 'redo', 'CmdOrCtrl+Shift+Z'),
    SEPARATOR,
    ...TEXT_ITEMS,
  ];
  const view: Item[] = [
    item('Projects', 'library', 'CmdOrCtrl+1'),
    item('Plan', 'plan', 'CmdOrCtrl+2'),
    item('Results', 'results', 'CmdOrCtrl+3'),
    item('Compare', 'compare', 'CmdOrCtrl+4'),
    item('Lab', 'lab', 'CmdOrCtrl+5'),
    SEPARATOR,
    { role: 'zoomIn', label: 'Zoom in' },
    // On many keyboards the plus sign is Shift and this key.
    { role: 'zoomIn', accelerator: 'CmdOrCtrl+=', visible: false },
    { role: 'zoomOut', label: 'Zoom out' },
    { role: 'resetZoom', label: 'Actual size' },
    SEPARATOR,
    { role: 'togglefullscreen' },
    ...only(!app.isPackaged, { role: 'toggleDevTools' }),
  ];
  const help = [
    item('Getting started', 'guide', isMac ? undefined : 'F1'),
    item('Keyboard shortcuts', 'shortcuts', 'CmdOrCtrl+/'),
    SEPARATOR,
    item('Copy diagnostics', 'diagnostics'),
    { label: 'Open the data folder', click: () => actions.openDataFolder() },
    ...only(!isMac, SEPARATOR, { label: 'About Cellwright', click: () => app.showAboutPanel() }),
  ];
  return [
    ...only(isMac, { role: 'appMenu' }),
    { label: '&File', submenu: file },
    { label: '&Edit', submenu: edit },
    { label: '&View', submenu: view },
    ...only(isMac, { role: 'windowMenu' }),
    { label: '&Help', role: 'help', submenu: help },
  ];
}

/** Replaces the default menu, whose Reload would drop the page's state. */
export function installMenu(recent: RecentFiles, actions: MenuActions): void {
  // Items cannot be taken out of a menu, so it is built again.
  const install = (): void => Menu.setApplicationMenu(Menu.buildFromTemplate(template(recent, actions)));
  recent.on('change', install);
  install();
  app.setAboutPanelOptions({
    applicationName: 'Cellwright',
    applicationVersion: app.getVersion(),
    copyright: 'The Cellwright contributors. MIT licence.',
  });
}

/** Electron gives text fields no menu of its own. */
export function installTextMenu(contents: WebContents): void {
  contents.on('context-menu', (_event, { isEditable, selectionText }) => {
    if (isEditable || selectionText)
      Menu.buildFromTemplate(isEditable ? TEXT_ITEMS : [{ role: 'copy' }]).popup();
  });
}
