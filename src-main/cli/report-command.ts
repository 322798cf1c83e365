import { resolve } from 'node:path';
import type { Command } from 'commander';
import { REPORT_FORMATS } from '@shared/report-options';
import { writeWhole } from '../service/disk';
import { formatOf, type CommonOptions } from './options';
import { printResult, printWarnings } from './output';
import { addSelectionOptions, selectionOf, type SelectionOptions } from './selection';
import { withService } from './session';

function report(
  runIds: string[],
  options: CommonOptions & SelectionOptions & { out: string },
): Promise<void> {
  const selection = selectionOf(runIds, options);
  const format = formatOf(options.out, REPORT_FORMATS);
  return withService(options, async (service) => {
    const { bytes, warnings } = await service.call('reports.create', { ...selection, format });
    const path = resolve(options.out);
    writeWhole(path, bytes);
    printWarnings(warnings);
    printResult(options, { path, warnings }, () => `Wrote ${path}`);
  });
}

export function addReportCommand(program: Command): void {
  addSelectionOptions(program.command('report <runId...>'))
    .description('write a report on one run, or on several compared')
    .requiredOption('--out <file>', `its ending chooses the format: ${REPORT_FORMATS.join(', ')}`)
    .action((runIds: string[], _options, command: Command) => report(runIds, command.optsWithGlobals()));
}
