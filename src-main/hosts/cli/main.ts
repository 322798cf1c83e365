import { Command, CommanderError } from 'commander';
import { DatabaseDamaged, InputError, messageOf } from '@shared/base/errors';
import { kindOf } from '@shared/base/outcome';
import { version } from '../../../package.json';
import { Log } from '../../service/workspace/log';
import { addCheckCommand } from './check-command';
import { addConvertCommands } from './convert-commands';
import { addDataCommands } from './data-commands';
import { addFileCommands } from './file-commands';
import { addOptimiseCommand } from './optimise-command';
import { wholeBetween } from './options';
import { printNote } from './output';
import { addPaperCommand } from './paper-command';
import { addPlaceCommand } from './place-command';
import { addReportCommand } from './report-command';
import { addRunCommands } from './run-commands';
import { addServeCommand } from './serve-command';

const BAD_INPUT = 2;
const DAMAGE_ADVICE = `Nothing has been deleted. "cellwright backups" lists the backups, "cellwright restore latest" restores the newest,
and "cellwright restore --empty" starts with no projects.`;

const program = new Command('cellwright')
  .description(
    'Plan indoor LTE and 5G small cells, and measure what interference coordination is worth there.',
  )
  .version(version)
  .option('--json', 'print the results alone, one JSON object per line')
  .option('--threads <n>', 'worker threads (default: one per core)', wholeBetween(1, 256))
  .option('--seed <n>', 'seed of all random draws (default 1)', wholeBetween(0, Number.MAX_SAFE_INTEGER))
  .configureHelp({ showGlobalOptions: true })
  // Each command finds the global options among its own.
  .hook('preAction', (parent, command) => void Object.assign(command.opts(), parent.opts()))
  .exitOverride();
addCheckCommand(program);
addRunCommands(program);
addReportCommand(program);
addFileCommands(program);
addConvertCommands(program);
addPlaceCommand(program);
addOptimiseCommand(program);
addPaperCommand(program);
addDataCommands(program);
addServeCommand(program);

// A pipe's reader, such as `head`, may exit before everything is written.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

if (process.env.CELLWRIGHT_LAUNCHED) {
  process.on('disconnect', () => process.exit(1));
  process.channel?.unref();
}

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  } else {
    printNote(`error: ${messageOf(error)}`);
    if (kindOf(error) === 'internal') new Log().error(`The command ${program.args[0]} failed`, error);
    if (error instanceof DatabaseDamaged) printNote(DAMAGE_ADVICE);
    process.exitCode = error instanceof InputError ? BAD_INPUT : 1;
  }
});
