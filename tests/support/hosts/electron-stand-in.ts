import { EventEmitter } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Deserializer, Serializer } from 'node:v8';
import { compileFunction } from 'node:vm';
import { ROOT } from '../cli';

/**
 * Just enough of Electron to run the built main and preload bundles, with the order of events that its manual gives.
 * Whatever crosses between them is cloned, as IPC does.
 */

export interface Launch {
  /** The root of the folders that Electron would name. The data folder is CELLWRIGHT_HOME. */
  scratch: string;
  /** The folder that holds package.json. */
  appFolder?: string;
  platform?: NodeJS.Platform;
  args?: string[];
  /** The first work area is the primary display's. */
  workAreas?: { x: number; y: number; width: number; height: number }[];
  hasLock?: boolean;
}

export interface MenuItem {
  label?: string;
  role?: string;
  accelerator?: string;
  registerAccelerator?: boolean;
  enabled?: boolean;
  submenu?: MenuItem[];
  click?(): void;
}

/** Emits an event, and tells whether a listener prevented it. */
export function isPrevented(emitter: EventEmitter, name: string, fields = {}, ...args: unknown[]) {
  let prevented = false;
  emitter.emit(name, { ...fields, preventDefault: () => (prevented = true) }, ...args);
  return prevented;
}

/** V8's own serialiser, as between processes. Unlike `structuredClone`, it refuses shared memory. */
function overIpc<T>(value: T): T {
  const writer = new Serializer();
  writer.writeHeader();
  writer.writeValue(value);
  const reader = new Deserializer(writer.releaseBuffer());
  reader.readHeader();
  return reader.readValue();
}

function later(emitter: EventEmitter, channel: string, event: object, args: unknown[]) {
  const cloned = overIpc(args);
  setImmediate(() => emitter.emit(channel, event, ...cloned));
}

/** Runs a CommonJS bundle with these in place of its globals. Loading the real `electron` would start a download. */
function runBundle(path: string, given: Record<string, unknown>) {
  const scope = { exports: {}, ...given };
  compileFunction(readFileSync(path, 'utf8'), Object.keys(scope), { filename: path })(
    ...Object.values(scope),
  );
}

export function launchBuiltShell({
  scratch,
  appFolder = ROOT,
  platform = 'linux',
  args = [],
  workAreas = [{ x: 0, y: 0, width: 1920, height: 1050 }],
  hasLock = true,
}: Launch) {
  const manifest = JSON.parse(readFileSync(join(appFolder, 'package.json'), 'utf8'));
  const seen = {
    schemes: [] as object[],
    menu: [] as MenuItem[],
    popups: [] as MenuItem[][],
    errors: [] as string[],
    dialogs: [] as Record<string, unknown>[],
    progress: [] as number[],
    recentDocuments: [] as string[],
    openedFolders: [] as string[],
    gestures: 0,
    appId: '',
    aboutPanel: null as object | null,
    lock: null as { folder: string; data: unknown } | null,
    exitCode: null as number | null,
  };
  /** What the planner does in the next dialogs. Without an entry, a box gets its first button and a file dialog is cancelled. */
  const answers = { buttons: [] as number[], paths: [] as string[] };
  const handlers = new Map<string, (...args: unknown[]) => unknown>();
  const keep = (name: string) => (handler) => handlers.set(name, handler);
  const paths = { temp: join(scratch, 'temp'), documents: scratch, userData: join(scratch, 'profile') };
  mkdirSync(paths.temp, { recursive: true });
  const windows: BrowserWindow[] = [];
  let isReady = false;
  let isQuitting = false;
  const onceReady = <T>(value: T) => {
    if (!isReady) throw new Error('This cannot be used before the app is ready.');
    return value;
  };

  const ready = new Promise<void>((resolve) => setImmediate(() => ((isReady = true), resolve())));
  const app = Object.assign(new EventEmitter(), {
    isPackaged: true,
    getVersion: () => manifest.version,
    getPath: (name) => paths[name],
    setPath: (name, path) => (paths[name] = path),
    requestSingleInstanceLock: (data) => ((seen.lock = { folder: paths.userData, data }), hasLock),
    whenReady: () => ready,
    setAboutPanelOptions: keep('about'),
    showAboutPanel: () => (seen.aboutPanel = handlers.get('about')!),
    ...(platform !== 'linux' && {
      addRecentDocument: (path) => seen.recentDocuments.push(path),
      clearRecentDocuments: () => seen.recentDocuments.splice(0),
    }),
    ...(platform === 'win32' && { setAppUserModelId: (id) => (seen.appId = id) }),
    quit() {
      if (isPrevented(app, 'before-quit')) return;
      isQuitting = true;
      const open = windows.filter(({ destroyed }) => !destroyed);
      if (open.length === 0) finishQuitting();
      for (const window of open) window.close();
    },
    exit: (code: number) => void (seen.exitCode ??= code),
  });

  function finishQuitting() {
    if (isPrevented(app, 'will-quit')) isQuitting = false;
    else app.exit(0);
  }

  const ipcMain = Object.assign(new EventEmitter(), {
    handle: (channel, handler) => handlers.set(channel, handler),
  });
  const defaultSession = Object.assign(new EventEmitter(), {
    setPermissionRequestHandler: keep('permission-request'),
    setPermissionCheckHandler: keep('permission-check'),
    setSpellCheckerEnabled() {},
    setSpellCheckerLanguages() {},
  });

  class WebContents extends EventEmitter {
    session = defaultSession;
    destroyed = false;
    /** The sender of each message, as the main process sees it. A test may change it. */
    sender = { sender: this as object, senderFrame: null as { url: string; parent: object | null } | null };
    /** What the preload has exposed to the present page. */
    bridge;
    private ipcRenderer = new EventEmitter();
    private url = '';
    setWindowOpenHandler = keep('window-open');

    constructor(private readonly preload: string) {
      super();
    }

    isDestroyed = () => this.destroyed;

    send(channel: string, ...args: unknown[]) {
      if (this.destroyed) throw new TypeError('Object has been destroyed');
      later(this.ipcRenderer, channel, {}, args);
    }

    async executeJavaScript(_code: string, userGesture: boolean) {
      if (userGesture) seen.gestures++;
    }

    load(url: string) {
      this.url = url;
      this.sender.senderFrame = { url, parent: null };
      const ipcRenderer = (this.ipcRenderer = Object.assign(new EventEmitter(), {
        invoke: async (channel, ...args) =>
          overIpc(await handlers.get(channel)!({ ...this.sender }, ...overIpc(args))),
        send: (channel, ...args) => later(ipcMain, channel, { ...this.sender }, args),
      }));
      this.emit('did-navigate', {}, url);
      const contextBridge = {
        exposeInMainWorld: (name, api) => name === 'cellwright' && (this.bridge = api),
      };
      runBundle(this.preload, {
        require(name: string) {
          if (name !== 'electron') throw new Error(`A sandboxed preload cannot require ${name}.`);
          return { ipcRenderer, contextBridge };
        },
      });
    }

    reload() {
      this.load(this.url);
    }

    crash(reason: string) {
      this.ipcRenderer.removeAllListeners();
      this.bridge = undefined;
      this.emit('render-process-gone', {}, { reason });
    }
  }

  class BrowserWindow extends EventEmitter {
    webContents: WebContents;
    bounds: object;
    destroyed = false;
    state = { shown: false, maximised: false, minimised: false, focused: false };

    constructor(readonly options) {
      super();
      const { x, y, width, height } = onceReady(options);
      this.bounds = { x, y, width, height };
      this.webContents = new WebContents(options.webPreferences.preload);
      windows.push(this);
      app.emit('web-contents-created', {}, this.webContents);
    }

    private alive() {
      if (this.destroyed) throw new TypeError('Object has been destroyed');
      return this;
    }

    isDestroyed = () => this.destroyed;
    isMaximized = () => this.alive().state.maximised;
    isMinimized = () => this.alive().state.minimised;
    getNormalBounds = () => this.alive().bounds;
    show = () => (this.alive().state.shown = true);
    focus = () => (this.alive().state.focused = true);
    maximize = () => (this.alive().state.maximised = true);
    restore = () => (this.alive().state.minimised = false);
    setProgressBar = (share: number) => this.alive() && seen.progress.push(share);

    async loadURL(url: string) {
      const { ok } = (await handlers.get(new URL(url).protocol)!({ url })) as Response;
      if (!ok) throw new Error(`ERR_FAILED loading '${url}'`);
      this.webContents.load(url);
      this.emit('ready-to-show');
    }

    close() {
      // Holding a window's close cancels the quit that asked for it.
      if (isPrevented(this.alive(), 'close')) isQuitting = false;
      else this.destroy();
    }

    destroy() {
      this.destroyed = this.webContents.destroyed = true;
      this.emit('closed');
      if (isQuitting) finishQuitting();
      else app.emit('window-all-closed');
    }
  }

  const shown = (kind: string, answer: () => object) => async (_window, options) => {
    seen.dialogs.push({ kind, ...options });
    return answer();
  };
  const powerMonitor = new EventEmitter();
  const displays = workAreas.map((workArea) => ({ workArea }));
  const electron = {
    app,
    ipcMain,
    BrowserWindow,
    powerMonitor,
    protocol: {
      registerSchemesAsPrivileged(schemes) {
        if (isReady) throw new Error('Schemes must be registered before the app is ready.');
        seen.schemes.push(...schemes);
      },
      handle: (scheme, handler) => handlers.set(`${scheme}:`, onceReady(handler)),
    },
    session: {
      get defaultSession() {
        return onceReady(defaultSession);
      },
    },
    screen: { getPrimaryDisplay: () => onceReady(displays[0]), getAllDisplays: () => displays.toReversed() },
    shell: { openPath: async (path) => (seen.openedFolders.push(path), '') },
    Menu: {
      buildFromTemplate: (items) => ({ items, popup: () => seen.popups.push(items) }),
      setApplicationMenu: ({ items }) => (seen.menu = items),
    },
    dialog: {
      showErrorBox: (_title, text) => seen.errors.push(text),
      showMessageBox: shown('message', () => ({ response: answers.buttons.shift() ?? 0 })),
      showOpenDialog: shown('open', () => ({
        canceled: answers.paths.length === 0,
        filePaths: answers.paths.splice(0, 1),
      })),
      showSaveDialog: shown('save', () => ({
        canceled: answers.paths.length === 0,
        filePath: answers.paths.shift() ?? '',
      })),
    },
  };

  const main = join(appFolder, manifest.main);
  const require = createRequire(main);
  runBundle(main, {
    require: (name: string) => (name === 'electron' ? electron : require(name)),
    __dirname: dirname(main),
    process: Object.create(process, {
      platform: { value: platform },
      argv: { value: ['cellwright', ...args] },
    }),
  });

  return {
    app,
    powerMonitor,
    paths,
    seen,
    answers,
    windows,
    handler: (name: string, ...args: unknown[]) => handlers.get(name)!(...args),

    /** Finds a menu item by its labels, from the menu bar down. */
    menuItem(...labels: string[]) {
      return labels.reduce<MenuItem>(
        ({ submenu }, wanted) => {
          const item = submenu?.find(({ label }) => label?.replace(/&(.)/g, '$1') === wanted);
          if (!item) throw new Error(`The menu has no "${wanted}".`);
          return item;
        },
        { submenu: seen.menu },
      );
    },

    /** False if the shell refuses it. One that is broken off leaves half of its bytes, and waits to be resumed. */
    download(name: string, bytes: Uint8Array, { url = 'blob:app://cellwright/1', breaksOff = false } = {}) {
      let savePath: string | undefined;
      const item = Object.assign(new EventEmitter(), {
        getURL: () => url,
        getFilename: () => name,
        setSavePath: (path: string) => (savePath = path),
        cancel: () => item.emit('done', {}, 'cancelled'),
      });
      if (isPrevented(defaultSession, 'will-download', {}, item)) return false;
      if (!savePath) throw new Error('A path counts only while "will-download" is being handled.');
      writeFileSync(savePath, breaksOff ? bytes.subarray(0, bytes.length / 2) : bytes);
      later(item, breaksOff ? 'updated' : 'done', {}, [breaksOff ? 'interrupted' : 'completed']);
      return true;
    },
  };
}
