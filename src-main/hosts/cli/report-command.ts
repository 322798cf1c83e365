import { randomUUID } from 'node:crypto';
import { Option, type Command } from 'commander';
import {
  logoFromFile,
  REPORT_FORMAT_IDS,
  REPORT_FORMATS,
  type ReportPreferences,
} from '@shared/features/report/report-options';
import { REPORT_SECTIONS, SECTION_IDS } from '@shared/features/report/sections/registry';
import { PAPERS } from '@shared/figures/document';
import { readUserFile } from '../../service/files/disk';
import { formatOf, listOf, type CommonOptions } from './options';
import { writeResult } from './output';
import { ProgressLine } from './progress-line';
import { addSelectionOptions, selectionOf, type SelectionOptions } from './selection';
import { withService } from './session';

type ReportFlags = Partial<Omit<ReportPreferences, 'logo'>> & { out: string; logo?: string };

function report(runIds: string[], options: CommonOptions & SelectionOptions & ReportFlags): Promise<void> {
  const format = formatOf(options.out, REPORT_FORMAT_IDS);
  const selection = selectionOf(runIds, options, REPORT_FORMATS[format].tablesOnly ? 'programs' : 'people');
  const logo = options.logo === undefined ? null : logoFromFile(readUserFile(options.logo));
  return withService(options, async (service) => {
    const [id, line] = [randomUUID(), new ProgressLine()];
    const made = service.call('reports.create', { ...options, ...selection, id, format, logo });
    const { bytes, warnings } = await line.during(made, () => {
      void service.call('reports.progress', { id }).then(({ share }) => line.showTimed('Writing', share));
    });
    writeResult(options, { content: bytes, warnings });
  });
}

export function addReportCommand(program: Command): void {
  const offByDefault = SECTION_IDS.filter((id) => !REPORT_SECTIONS[id].onByDefault);
  addSelectionOptions(program.command('report <runId...>'))
    .description('write a report on one run, or on several compared')
    .requiredOption('--out <file>', `its extension chooses the format: ${REPORT_FORMAT_IDS.join(', ')}`)
    .option(
      '--sections <list>',
      `any of ${SECTION_IDS.join(', ')} (default: all${offByDefault.length > 0 ? ` but ${offByDefault.join(', ')}` : ''})`,
      listOf(SECTION_IDS),
    )
    .addOption(new Option('--paper <size>', 'the paper size of a PDF (default: a4)').choices(PAPERS))
    .option('--customer <name>', 'printed on the cover')
    .option('--author <name>', 'printed on the cover')
    .option('--logo <picture>', 'a PNG or JPEG for the cover')
    .option('--currency <label>', 'the currency of the cell types’ costs, such as EUR')
    .action(report);
}
