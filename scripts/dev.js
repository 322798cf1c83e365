// Starts the app with hot reloading of the page: in Electron, or else in the browser in front of the web host.
import { once } from 'node:events';
import { resolveConfig } from 'electron-vite';
import { createServer } from 'vite';
import { findElectron, handOver, isRoot } from './electron.js';

async function serveInBrowser() {
  const host = handOver(process.execPath, ['bin/cellwright.js', 'serve', '--json'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [line] = await once(host.stdout, 'data');
  const { origin, search } = new URL(JSON.parse(line).url);
  const toHost = { target: origin, changeOrigin: true, headers: { origin } };
  const { config } = await resolveConfig({}, 'serve');
  const server = await createServer({
    ...config.renderer,
    server: { host: '127.0.0.1', proxy: { '/api/': toHost, '/events': toHost } },
  });
  await server.listen();
  console.log(`Cellwright is at ${server.resolvedUrls.local[0]}${search}`);
}

if (findElectron())
  handOver(process.execPath, [
    'node_modules/electron-vite/bin/electron-vite.js',
    'dev',
    '--watch',
    ...(isRoot ? ['--noSandbox'] : []),
  ]);
else await serveInBrowser();
