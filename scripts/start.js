import { findElectron, handOver, isRoot } from './electron.js';

const electron = findElectron();
if (electron) handOver(electron, ['.', ...(isRoot ? ['--no-sandbox'] : [])]);
else
  handOver(process.execPath, [
    'bin/cellwright.js',
    'serve',
    ...(process.stdout.isTTY ? ['--open'] : []),
    ...process.argv.slice(2),
  ]);
