import { appendFileSync, existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { stackOf } from '@shared/base/errors';
import { sizeOf } from '../../store/database/database-file';
import { defaultHome } from './home';

export const MAX_LOG_BYTES = 2 ** 19;
const MAX_ENTRY_LENGTH = 6000;

/** Keeps the planner's data out of the log. Our messages and those of `JSON.parse` put such text in quotes. */
function withoutQuoted(text: string): string {
  return text.replace(/["“].*["”]/g, '"…"');
}

/** The log file of a data folder and its one predecessor. Several processes may append at once. Nothing here throws. */
export class Log {
  private readonly path: string;
  private readonly previousPath: string;

  constructor(private readonly home = defaultHome()) {
    this.path = join(home, 'cellwright.log');
    this.previousPath = join(home, 'cellwright.old.log');
  }

  info(text: string): void {
    this.write('info', text);
  }

  error(what: string, error: unknown): void {
    this.write('error', `${what}: ${withoutQuoted(stackOf(error))}`);
  }

  tail(lines: number): string {
    try {
      const text = [this.previousPath, this.path]
        .filter(existsSync)
        .map((path) => readFileSync(path, 'utf8'));
      return text.join('').trimEnd().split('\n').slice(-lines).join('\n');
    } catch {
      return 'The log cannot be read.';
    }
  }

  private write(level: 'info' | 'error', text: string): void {
    // Continuation lines are indented, so that no text can pass for a new entry.
    const body = text
      .slice(0, MAX_ENTRY_LENGTH)
      .replace(/[^\P{Cc}\n]/gu, ' ')
      .replaceAll('\n', '\n  ');
    const entry = `${new Date().toISOString()} [${process.pid}] ${level} ${body}\n`;
    try {
      mkdirSync(this.home, { recursive: true });
      if (sizeOf(this.path) + Buffer.byteLength(entry) > MAX_LOG_BYTES)
        renameSync(this.path, this.previousPath);
      appendFileSync(this.path, entry);
    } catch {
      // A full disk must not turn the report of one fault into another.
    }
  }
}
