import { spawn } from 'node:child_process';
import type { Command } from 'commander';
import { startWebHost } from '../web/server';
import { PAGE_FOLDER, wholeBetween, type CommonOptions } from './options';
import { printResult } from './output';
import { onInterrupt, withService } from './session';

function openInBrowser(url: string): void {
  const [program, ...before] = { darwin: ['open'], win32: ['rundll32', 'url.dll,FileProtocolHandler'] }[
    process.platform as string
  ] ?? ['xdg-open'];
  // Without a browser, the printed address is still there to copy.
  spawn(program, [...before, url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}

function serve(options: CommonOptions & { port: number; open?: boolean }): Promise<void> {
  return withService(options, async (service) => {
    const host = await startWebHost(service, PAGE_FOLDER, options.port);
    const stopped = new Promise<void>((resolve) => onInterrupt(resolve));
    printResult(options, { url: host.url }, () => `Cellwright is at ${host.url}\nPress Ctrl+C to stop.`);
    if (options.open) openInBrowser(host.singleUseUrl);
    await stopped;
    await host.close();
  });
}

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('serve the app to a browser on this computer')
    .option('--port <n>', '0 takes any free port', wholeBetween(0, 65_535), 0)
    .option('--open', 'open it in the default browser')
    .action(serve);
}
