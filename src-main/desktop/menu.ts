import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { MenuCommand } from '@shared/api';

/** Replaces the default menu, whose Reload would drop the page's state. */
export function installMenu(send: (command: MenuCommand) => void): void {
  const isMac = process.platform === 'darwin';
  // The page owns these shortcuts. On macOS the menu gets only the keys that the page leaves alone, so none fires twice.
  const item = (label: string, accelerator: string, command: MenuCommand): MenuItemConstructorOptions => ({
    label,
    accelerator,
    registerAccelerator: false,
    click: () => send(command),
  });
  const template: MenuItemConstructorOptions[] = [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    {
      label: 'File',
      submenu: [
        { label: 'Projects', click: () => send('library') },
        item('Open…', 'CmdOrCtrl+O', 'open-file'),
        item('Run', 'CmdOrCtrl+Enter', 'run'),
        { type: 'separator' },
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    {
      label: 'Edit',
      submenu: [
        item('Undo', 'CmdOrCtrl+Z', 'undo'),
        item('Redo', 'CmdOrCtrl+Shift+Z', 'redo'),
        { type: 'separator' },
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'selectAll' },
      ],
    },
    { label: 'View', submenu: [{ role: 'togglefullscreen' }] },
    { role: 'windowMenu' },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
