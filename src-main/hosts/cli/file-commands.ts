import { resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { InputError } from '@shared/base/errors';
import { counted, formatFixed, formatRate, NO_VALUE } from '@shared/base/format';
import { NO_TASK, type Task } from '@shared/base/task';
import { validate } from '@shared/base/validation';
import { MAP_LAYERS } from '@shared/coverage/layers/registry';
import { problemSettingsSchema } from '@shared/features/lab/problem-study';
import { average } from '@shared/maths/statistics';
import { LIMITS } from '@shared/model/limits';
import { strategyFor } from '@shared/simulation/strategies/strategies';
import { PRICINGS, type Pricing } from '@shared/solver/paper/algorithms/settings';
import { readUserFile, writeWhole } from '../../service/files/disk';
import { drawMapFile, predictPoints } from '../../service/files/plans';
import { solveFiles, type Solving } from '../../service/files/solve';
import {
  addIterationOptions,
  alphaOption,
  formatOf,
  numberBetween,
  serviceOptions,
  wholeBetween,
  type CommonOptions,
  type IterationOptions,
} from './options';
import { alignRows, printResult, printWarnings } from './output';
import { ProgressLine } from './progress-line';

interface SolveOptions extends CommonOptions, IterationOptions {
  algorithm: 'nlgs' | 'gsgp' | 'best';
  pricing: Pricing;
  alpha?: number;
  subbands?: number;
}

function showSolving(line: ProgressLine, solves: Solving[], awaited: number): void {
  const progress = solves.map((each) => each.progress());
  const rateBps = progress[awaited]?.fairRateBps;
  line.showTimed(
    solves.length > 1 ? `Solving ${awaited + 1} of ${solves.length}` : 'Solving',
    average(progress, (each) => each?.share ?? 0),
    rateBps === undefined ? '' : `fair rate ${formatRate(rateBps / 1e6)} Mbit/s`,
  );
}

async function solve(paths: string[], options: SolveOptions): Promise<void> {
  const { algorithm, pricing, alpha, seed, subbands } = options;
  const central = algorithm === 'best';
  if (central && pricing !== 'joint')
    throw new InputError(`--algorithm best weighs all interference, so it cannot take --pricing ${pricing}.`);
  const settings = validate(problemSettingsSchema, {
    alpha,
    seed,
    subbands,
    iteration: { ...options, algorithm: central ? 'nlgs' : algorithm },
  });
  const strategy = strategyFor(central ? 'central' : pricing);
  const files = paths.map(readUserFile);
  const line = new ProgressLine();
  let awaited = 0;
  const printInTurn = async (solves: Solving[]): Promise<void> => {
    for (; awaited < solves.length; awaited++) {
      const [file, answer] = [paths[awaited], await solves[awaited].answer];
      const ending = `${answer.converged ? 'converged' : 'not converged'} after ${counted(answer.sweeps, central ? 'round' : 'iteration')}`;
      line.clear();
      const text = `${file}: fair rate ${formatRate(answer.fairRateBps / 1e6)} Mbit/s, ${ending}, ${formatFixed(answer.solveMs, 0)} ms`;
      printResult(options, { file, ...answer }, () => text);
    }
  };
  await solveFiles(files, settings, strategy, serviceOptions(options), (solves) =>
    line.during(printInTurn(solves), () => showSolving(line, solves, awaited)),
  );
}

function predict(path: string, options: CommonOptions & { points: string }): void {
  const { points, warnings } = predictPoints(readUserFile(path), readUserFile(options.points));
  const level = (db: number | null): string => (db === null ? NO_VALUE : formatFixed(db, 1));
  printWarnings(warnings);
  printResult(options, { points }, () => {
    const rows = points.map(({ x, y, floor, server, rsrpDbm, sinrDb }) => [
      String(x),
      String(y),
      floor,
      server ?? NO_VALUE,
      level(rsrpDbm),
      level(sinrDb),
    ]);
    return alignRows(
      [['x, m', 'y, m', 'Floor', 'Server', 'RSRP, dBm', 'SINR, dB'], ...rows],
      (column) => column < 2 || column > 3,
    );
  });
}

type MapOptions = CommonOptions & {
  layer: string;
  subband?: number;
  step: number;
  floor?: string;
  out: string;
};

function map(path: string, options: MapOptions): void {
  const format = formatOf(options.out, ['png', 'csv']);
  const line = new ProgressLine();
  const order = { ...options, stepM: options.step, format };
  const task: Task = { ...NO_TASK, report: ({ share }) => line.showTimed('Mapping', share) };
  const { content, grid, computeMs, warnings } = drawMapFile(readUserFile(path), order, task);
  line.clear();
  const out = resolve(options.out);
  writeWhole(out, content);
  printWarnings(warnings);
  const text = `Wrote ${grid.columns} x ${grid.rows} pixels to ${out}, computed in ${formatFixed(computeMs, 0)} ms`;
  printResult(options, { path: out, computeMs, ...grid }, () => text);
}

export function addFileCommands(program: Command): void {
  const solveCommand = program
    .command('solve <problem...>')
    .description('find powers, precoders and shares for the raw channels of problem files')
    .addOption(new Option('--algorithm <name>').choices(['nlgs', 'gsgp', 'best']).default('nlgs'))
    .addOption(new Option('--pricing <variant>').choices(PRICINGS).default('joint'))
    .addOption(alphaOption())
    .option(
      '--subbands <n>',
      'solve each carrier as n equal sub-bands (default: 1)',
      wholeBetween(1, LIMITS.subbands),
    );
  addIterationOptions(solveCommand).action(solve);

  program
    .command('predict <scenario>')
    .description('give path loss, RSRP and SINR at points, without shadowing or fading')
    .requiredOption('--points <csv>', 'columns x, y and optionally floor')
    .action(predict);

  program
    .command('map <scenario>')
    .description('write one layer of one floor as a picture or a table')
    .option('--layer <name>', `${MAP_LAYERS.map(({ id }) => id).join(', ')}; sinr-N needs N carriers`, 'rsrp')
    .addOption(
      new Option('--subband <number>', 'with masks: map the SINR on this sub-band, counted from 1')
        .argParser(wholeBetween(1, LIMITS.subbands))
        .implies({ layer: 'sinr' }),
    )
    .option('--step <metres>', 'the size of a pixel', numberBetween(0.001, 1000), 0.25)
    .option('--floor <id>', 'the floor to map (default: the first)')
    .requiredOption('--out <file>', 'the file to write, ending in .png or .csv')
    .action(map);
}
