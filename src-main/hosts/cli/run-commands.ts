import { Option, type Command } from 'commander';
import { formatMoment } from '@shared/base/format';
import { comparisonTable } from '@shared/features/compare/comparison-figures';
import { verdict } from '@shared/features/compare/verdict';
import { runHeadline } from '@shared/features/results/headline';
import { demandTable, estimationTable, kpiTable } from '@shared/features/results/run-tables';
import { staticTables } from '@shared/features/results/static-figures';
import { targetTable } from '@shared/features/targets/target-figures';
import { LIMITS } from '@shared/model/limits';
import { pickRateKpis } from '@shared/simulation/kpis/kpis';
import type { FloorRunRecord } from '@shared/simulation/runs/run-record';
import {
  BASELINE,
  STRATEGIES,
  strategyEntries,
  type Strategy,
} from '@shared/simulation/strategies/strategies';
import { readUserFile } from '../../service/files/disk';
import {
  addIterationOptions,
  alphaOption,
  listOf,
  numberBetween,
  wholeBetween,
  type CommonOptions,
  type IterationOptions,
} from './options';
import { printList, printResult, printWarnings, tableText } from './output';
import { addSelectionOptions, selectionOf, type SelectionOptions } from './selection';
import { follow, withService } from './session';

interface RunOptions extends CommonOptions, IterationOptions {
  drops?: number;
  alpha?: number;
  strategies?: Strategy[];
  algorithm?: 'nlgs' | 'gsgp';
  minPower?: number;
  reassociate?: boolean;
  channelError?: number | false;
}

const DETAILS = [
  'estimated',
  'convergedShare',
  'sweeps',
  'messages',
  'signallingBytes',
  'movedUsers',
  'powersDbm',
  'plan',
  'mapped',
  'demandMetShare',
  'loads',
] as const;

function runJson({ id, name, input, summary, elapsedMs, engineVersion }: FloorRunRecord): object {
  const strategies = strategyEntries(summary.strategies).map(([strategy, result]) => {
    const details = Object.fromEntries(DETAILS.map((key) => [key, result[key]]));
    return [strategy, { ...pickRateKpis(result), ...details }] as const;
  });
  const { drops, seed, alpha } = input.settings;
  return {
    runId: id,
    name,
    drops,
    seed,
    alpha,
    engineVersion,
    elapsedMs,
    coverage: summary.coverage,
    targets: summary.targets,
    staticPlan: summary.staticPlan,
    strategies: Object.fromEntries(strategies),
  };
}

function run(path: string, options: RunOptions): Promise<void> {
  const file = readUserFile(path);
  const channelErrorDb = options.channelError === false ? null : options.channelError;
  // The schemas keep only the options that they know.
  const settings = { ...options, minPowerShare: options.minPower, channelErrorDb, iteration: options };
  return withService(options, async (service) => {
    const started = await service.call('runs.startFromFile', { file, settings });
    printWarnings(started.warnings);
    const finished = (await follow(service, started)) as FloorRunRecord;
    const tables = [
      kpiTable(finished),
      targetTable(finished.summary.targets),
      ...staticTables(finished),
      demandTable(finished),
      estimationTable(finished),
    ].flatMap((table) => (table ? tableText(table) : []));
    printResult(options, runJson(finished), () =>
      [`Run ${finished.id}. ${runHeadline(finished)}`, ...tables].join('\n\n'),
    );
  });
}

function list(options: CommonOptions): Promise<void> {
  return withService(options, async (service) => {
    const { projects } = await service.call('library.list', {});
    const projectOf = new Map(
      projects.flatMap(({ name, scenarios }) => scenarios.map(({ id }) => [id, name])),
    );
    const runs = (await service.call('runs.list', {})).map((run) => {
      const { id: runId, kind, name, state, createdAt, parts, partsDone, kpis: strategies } = run;
      const project = projectOf.get(run.scenarioId ?? '') ?? null;
      return { runId, kind, name, project, state, createdAt, parts, partsDone, strategies };
    });
    const rows = runs.map(({ runId, createdAt, state, project, name }) => [
      runId,
      formatMoment(createdAt),
      state,
      project ?? 'Lab',
      name,
    ]);
    const table = [['Run', 'Started', 'State', 'Project', 'Name'], ...rows];
    printList(options, runs, table, 'No runs yet. Start one with "cellwright run SCENARIO".');
  });
}

function compare(words: string[], options: CommonOptions & SelectionOptions): Promise<void> {
  const selection = selectionOf(words, options);
  const { runIds } = selection;
  return withService(options, async (service) => {
    const comparison = await service.call('comparisons.compute', selection);
    const [strategy] = comparison.strategies;
    const result = {
      baseline: runIds[0],
      strategy,
      strategies: comparison.strategies,
      verdict: verdict(comparison),
      runs: comparison.runs.map(runJson),
      differences: comparison.differences.map(({ paired, sameFairness, chosen, strategies }, i) => ({
        runId: runIds[i + 1],
        paired,
        sameFairness,
        chosen,
        strategies,
      })),
    };
    printResult(options, result, () => `${result.verdict}\n\n${tableText(comparisonTable(comparison))}`);
  });
}

export function addRunCommands(program: Command): void {
  const runCommand = program
    .command('run <scenario>')
    .description('simulate a scenario file and store the result')
    .option('--drops <n>', 'random placements of the users (default 50)', wholeBetween(1, LIMITS.drops))
    .option(
      '--strategies <list>',
      `any of ${STRATEGIES.join(', ')}; ${BASELINE} is always run`,
      listOf(STRATEGIES),
    )
    .addOption(alphaOption())
    .addOption(new Option('--algorithm <name>').choices(['nlgs', 'gsgp']))
    .option(
      '--min-power <share>',
      'the minimum share of its power that a cell with users sends',
      numberBetween(0, 1),
    )
    .option('--reassociate', 'let priced strategies hand users to less loaded cells')
    .option(
      '--channel-error <dB>',
      'error of the channel estimates in the second scoring (default -15)',
      numberBetween(-60, 0),
    )
    .option('--no-channel-error', 'skip the second scoring');
  addIterationOptions(runCommand).action(run);

  program.command('list').description('list the stored runs, the newest first').action(list);
  addSelectionOptions(program.command('compare <runId...>'))
    .description('compare runs with the first one')
    .action(compare);
}
