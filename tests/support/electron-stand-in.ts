import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { join } from 'node:path';
import { ROOT } from './cli';

/** Just enough of Electron to run the built main and preload bundles. Whatever crosses between them is cloned, as IPC does. */
export function launchBuiltShell() {
  const seen = {
    schemes: [] as object[],
    menu: [] as { label?: string; submenu?: { label?: string; click(): void }[] }[],
    errors: [] as string[],
  };
  const handlers = new Map<string, (...args: never[]) => unknown>();
  const windows: BrowserWindow[] = [];
  const later = (emitter: EventEmitter, channel: string, event: object, args: unknown[]) => {
    const cloned = structuredClone(args);
    setImmediate(() => emitter.emit(channel, event, ...cloned));
  };
  const sender = { senderFrame: { url: '' } };
  const ipcMain = Object.assign(new EventEmitter(), {
    handle: (channel, handler) => handlers.set(channel, handler),
  });
  const ipcRenderer = Object.assign(new EventEmitter(), {
    invoke: async (channel, ...args) =>
      structuredClone(await handlers.get(channel)!(...([sender, ...structuredClone(args)] as never[]))),
    send: (channel, ...args) =>
      [ipcMain, windows[0].webContents.ipc].forEach((target) => later(target, channel, sender, args)),
  });
  const app = Object.assign(new EventEmitter(), {
    isPackaged: true,
    requestSingleInstanceLock: () => true,
    whenReady: async () => undefined,
    quit: () => app.emit('will-quit', { preventDefault() {} }),
    exit: (code) => app.emit('exited', code),
  });

  class BrowserWindow extends EventEmitter {
    destroyed = false;
    webContents = Object.assign(new EventEmitter(), {
      ipc: new EventEmitter(),
      send: (channel, ...args) => later(ipcRenderer, channel, {}, args),
      setWindowOpenHandler: (handler) => handlers.set('window-open', handler),
    });

    constructor(readonly options) {
      super();
      windows.push(this);
    }

    async loadURL(url: string) {
      sender.senderFrame.url = url;
      // A sandboxed preload can require Electron and nothing of ours.
      const only = (name: string) =>
        name === 'electron'
          ? { ipcRenderer, contextBridge: { exposeInMainWorld: (_name, bridge) => app.emit('page', bridge) } }
          : undefined;
      new Function('require', readFileSync(this.options.webPreferences.preload, 'utf8'))(only);
    }

    isDestroyed = () => this.destroyed;

    destroy() {
      this.destroyed = true;
      app.emit('window-all-closed');
    }
  }

  const electron = {
    app,
    ipcMain,
    BrowserWindow,
    protocol: {
      registerSchemesAsPrivileged: (schemes) => seen.schemes.push(...schemes),
      handle: (scheme, handler) => handlers.set(`${scheme}:`, handler),
    },
    session: {
      defaultSession: {
        setPermissionRequestHandler() {},
        setPermissionCheckHandler: (handler) => handlers.set('permission', handler),
      },
    },
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu: (menu) => (seen.menu = menu) },
    dialog: {
      showErrorBox: (_title, text) => seen.errors.push(text),
      showMessageBox: async () => ({ response: 0 }),
    },
  };
  const require = createRequire(join(ROOT, 'package.json'));
  const path = require.resolve('electron');
  require.cache[path] = Object.assign(new Module(path), { exports: electron, loaded: true });
  require(join(ROOT, require('./package.json').main));
  return {
    app,
    seen,
    sender,
    windows,
    handler: (name: string, ...args: unknown[]) => handlers.get(name)!(...(args as never[])),
  };
}
