import { join, resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { naming } from '@shared/base/errors';
import { validate } from '@shared/base/validation';
import { PAPER_SIZES, paperSettingsSchema } from '@shared/features/lab/paper-study';
import { EXTRA_NOISE_DB } from '@shared/features/lab/umi';
import type { FinishedRun } from '@shared/features/studies/run-kinds';
import { studyFigures } from '@shared/features/studies/study-figures';
import { chartSvg } from '@shared/figures/chart-svg';
import { figureCsv } from '@shared/figures/csv';
import { LIMITS } from '@shared/model/limits';
import { makeFolder, readUserJson, writeAllWhole } from '../../service/files/disk';
import { wholeBetween, type CommonOptions } from './options';
import { printResult, tableText } from './output';
import { follow, withService } from './session';

interface PaperOptions extends CommonOptions {
  out: string;
  size?: keyof typeof PAPER_SIZES;
  drops?: number;
  subbands?: number;
  noise?: keyof typeof EXTRA_NOISE_DB;
  settings?: string;
}

function paper(options: PaperOptions): Promise<void> {
  const json = options.settings === undefined ? {} : readUserJson(options.settings);
  const settings = naming(options.settings ?? 'settings', () => validate(paperSettingsSchema, json));
  settings.drops = options.drops ?? (options.size ? PAPER_SIZES[options.size] : settings.drops);
  settings.seed = options.seed ?? settings.seed;
  settings.subbands = options.subbands ?? settings.subbands;
  if (options.noise) settings.umi.extraNoiseDb = EXTRA_NOISE_DB[options.noise];
  const folder = resolve(options.out);
  makeFolder(folder);
  return withService(options, async (service) => {
    const run = (await follow(
      service,
      await service.call('runs.startPaper', { settings }),
    )) as FinishedRun<'paper'>;
    const figures = studyFigures(run);
    const files = new Map<string, string | Uint8Array>([
      ['settings.json', `${JSON.stringify(settings, null, 2)}\n`],
    ]);
    for (const figure of figures) {
      files.set(`${figure.id}.csv`, figureCsv(figure));
      if (figure.kind === 'chart')
        files.set(`${figure.id}.svg`, chartSvg(figure, figure.square ? 360 : 520, 280));
    }
    files.set(
      'figures.pdf',
      (await service.call('reports.create', { runIds: [run.id], format: 'pdf' })).bytes,
    );
    writeAllWhole(new Map([...files].map(([name, content]) => [join(folder, name), content])));
    const tables = figures.flatMap((figure) => (figure.kind === 'table' ? tableText(figure) : []));
    printResult(options, { runId: run.id, path: folder, files: [...files.keys()] }, () =>
      [...tables, `Wrote ${files.size} files to ${folder}`].join('\n\n'),
    );
  });
}

export function addPaperCommand(program: Command): void {
  program
    .command('paper')
    .description('reproduce the figures and tables of the paper')
    .requiredOption('--out <folder>', 'the folder for each figure as SVG and CSV, and one PDF of all')
    .addOption(
      new Option('--size <size>', `${PAPER_SIZES.quick} drops, or ${PAPER_SIZES.full} (default)`).choices(
        Object.keys(PAPER_SIZES),
      ),
    )
    .option('--drops <n>', 'any other number of drops', wholeBetween(1, LIMITS.drops))
    .addOption(
      new Option(
        '--noise <level>',
        `thermal (default), or ${EXTRA_NOISE_DB.fitted} dB above it, which fits the paper's figures`,
      ).choices(Object.keys(EXTRA_NOISE_DB)),
    )
    .option(
      '--subbands <n>',
      'sub-bands per carrier (default: 1, as in the paper)',
      wholeBetween(1, LIMITS.subbands),
    )
    .option('--settings <json>', 'any parameters, in the form of the settings.json that this command writes')
    .action(paper);
}
