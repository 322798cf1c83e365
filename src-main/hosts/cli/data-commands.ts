import type { Command } from 'commander';
import { InputError } from '@shared/base/errors';
import { counted, formatMoment } from '@shared/base/format';
import { PROJECT_ENDING } from '@shared/features/importing/file-kinds';
import type { ProjectInfo } from '@shared/protocol/api';
import { BACKUP_REASONS, formatBytes, type BackupInfo } from '@shared/protocol/data-folder';
import { readUserFile } from '../../service/files/disk';
import type { Service } from '../../service/service';
import { formatOf, type CommonOptions } from './options';
import { printList, printResult, writeResult } from './output';
import { withService } from './session';

async function listProjects({ call }: Service, options: CommonOptions): Promise<void> {
  const projects = (await call('library.list', {})).projects.map(({ id, name, scenarios }) => ({
    projectId: id,
    name,
    scenarios: scenarios.length,
  }));
  const rows = projects.map(({ projectId, scenarios, name }) => [projectId, String(scenarios), name]);
  printList(options, projects, [['Project', 'Scenarios', 'Name'], ...rows], 'No projects yet.');
}

function findProject(projects: ProjectInfo[], word: string): ProjectInfo {
  const byId = projects.filter(({ id }) => id === word);
  const matches = byId.length > 0 ? byId : projects.filter(({ name }) => name === word);
  if (matches.length === 1) return matches[0];
  throw new InputError(
    matches.length === 0
      ? `There is no project "${word}". "cellwright projects" lists them.`
      : `Several projects are called "${word}". Name one by its id: ${matches.map(({ id }) => id).join(', ')}.`,
  );
}

async function exportProject(
  { call }: Service,
  options: CommonOptions & { out: string },
  word: string,
): Promise<void> {
  formatOf(options.out, [PROJECT_ENDING.slice(1)]);
  const { id } = findProject((await call('library.list', {})).projects, word);
  const { bytes, warnings } = await call('projects.export', { id });
  writeResult(options, { content: bytes, warnings });
}

async function importProject({ call }: Service, options: CommonOptions, path: string): Promise<void> {
  const { id, name, scenarioIds, runIds } = await call('projects.import', { file: readUserFile(path) });
  printResult(
    options,
    { projectId: id, name, scenarioIds, runIds },
    () =>
      `Added "${name}" as ${id}, with ${counted(scenarioIds.length, 'scenario')} and ${counted(runIds.length, 'run')}.`,
  );
}

function backupRow({ name, createdAt, reason, sizeBytes, contents }: BackupInfo): string[] {
  const holds = contents && `${counted(contents.projects, 'project')}, ${counted(contents.runs, 'run')}`;
  return [
    name,
    formatMoment(createdAt),
    BACKUP_REASONS[reason],
    formatBytes(sizeBytes),
    holds ?? 'cannot be read',
  ];
}

async function listBackups({ call }: Service, options: CommonOptions & { now?: boolean }): Promise<void> {
  if (options.now) await call('backups.create', {});
  const backups = await call('backups.list', {});
  const table = [['Backup', 'Made', 'Reason', 'Size', 'Contents'], ...backups.map(backupRow)];
  printList(options, backups, table, 'No backups yet.');
}

async function restore(
  { call }: Service,
  options: CommonOptions & { empty?: boolean },
  word?: string,
): Promise<void> {
  if ((word === undefined) !== (options.empty === true))
    throw new InputError('Name a backup or "latest", or else give --empty. "cellwright backups" lists them.');
  if (word === undefined) {
    await call('data.startEmpty', {});
    return printResult(
      options,
      { restored: null },
      () => 'Began an empty database. The damaged one is kept.',
    );
  }
  const name =
    word === 'latest' ? (await call('backups.list', {})).find(({ contents }) => contents)?.name : word;
  if (name === undefined) throw new InputError('There is no backup that can be read.');
  await call('backups.restore', { name });
  printResult(options, { restored: name }, () => `Restored ${name}. The database that it replaced is kept.`);
}

async function printDiagnostics({ call }: Service, options: CommonOptions): Promise<void> {
  const { text } = await call('diagnostics.get', {});
  printResult(options, { text }, () => text);
}

export function addDataCommands(program: Command): void {
  function add<Options extends CommonOptions>(
    usage: string,
    description: string,
    work: (service: Service, options: Options, argument: string) => Promise<void>,
  ): Command {
    const command = program.command(usage).description(description);
    return command.action(() => {
      const options = command.opts<Options>();
      return withService(options, (service) => work(service, options, command.args[0]));
    });
  }
  add('projects', 'list the stored projects', listProjects);
  add(
    'export-project <project>',
    'write a project, by id or name, to one file with its runs',
    exportProject,
  ).requiredOption('--out <file>', `the file to write, ending in ${PROJECT_ENDING}`);
  add('import-project <file>', 'add the project of a project file', importProject);
  add('backups', 'list the backups of the database, the newest first', listBackups).option(
    '--now',
    'make a backup first',
  );
  add('restore [backup]', 'replace the database with a backup, by name or "latest"', restore).option(
    '--empty',
    'after damage, start an empty database instead',
  );
  add('diagnostics', 'print versions and the end of the log, for a bug report', printDiagnostics);
}
