import { Option, type Command } from 'commander';
import { InputError } from '@shared/base/errors';
import { formatMoment } from '@shared/base/format';
import { comparisonTable } from '@shared/features/compare/comparison-table';
import { asConfigured } from '@shared/features/compare/designs';
import { compareRates, recommend } from '@shared/features/compare/recommendation';
import type { Comparison } from '@shared/features/compare/selection';
import { capacityTables } from '@shared/features/results/capacity-figures';
import { coverageTables, verdictCell } from '@shared/features/results/coverage-figures';
import { engineMark } from '@shared/features/results/engine';
import { requiringStrategy, runHeadline, upsideHeadline } from '@shared/features/results/headline';
import { ladderRows, ladderTable } from '@shared/features/results/ladder-figures';
import { estimationTable, kpiTable, stressTable } from '@shared/features/results/run-tables';
import { slotTables, slotWarnings } from '@shared/features/results/slot-figures';
import { staticTables } from '@shared/features/results/static-figures';
import { checkTable, verdictSummary } from '@shared/features/verdict/verdict-figures';
import { LIMITS } from '@shared/model/limits';
import { pickRateKpis } from '@shared/simulation/kpis/kpis';
import type { FloorRunRecord, RunInfo } from '@shared/simulation/runs/run-record';
import {
  CQI_KINDS,
  MASK_KINDS,
  MAX_LOAD_MBPS,
  MAX_SPEED_KMH,
  TRAFFIC_KINDS,
  type MaskKind,
} from '@shared/simulation/strategies/run-settings';
import {
  BASELINE,
  STRATEGIES,
  STRATEGY_INFO,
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
  subbands?: number;
  masks?: MaskKind;
  furtherCells?: boolean;
  algorithm?: 'nlgs' | 'gsgp';
  minPower?: number;
  reassociate?: boolean;
  channelError?: number | false;
  slots?: number;
  load?: number;
  speed?: number;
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
  'masks',
  'mapped',
  'demandMetShare',
  'loads',
] as const;

function runJson(run: FloorRunRecord): object {
  const { id, name, input, summary, elapsedMs, engineVersion } = run;
  const strategies = strategyEntries(summary.strategies).map(([strategy, result]) => {
    const details = Object.fromEntries(DETAILS.map((key) => [key, result[key]]));
    const slots = result.slots && { ...result.slots.fullBuffer, ftp: result.slots.ftp };
    return [strategy, { ...pickRateKpis(result), ...details, slots }] as const;
  });
  const { drops, seed, alpha, subbands, masks, slots, traffic, cqi, speedKmh } = input.settings;
  const { assessment } = summary;
  return {
    runId: id,
    name,
    drops,
    seed,
    alpha,
    subbands,
    masks,
    engineVersion,
    elapsedMs,
    verdict: assessment?.verdict ?? null,
    checks: assessment?.checks ?? null,
    floors: assessment?.floors ?? null,
    capacity: assessment?.capacity ?? null,
    coverage: summary.coverage,
    targets: summary.targets,
    staticPlan: summary.staticPlan,
    strategies: Object.fromEntries(strategies),
    ladder: ladderRows(run).map((row) => ({
      ...row,
      requires: STRATEGY_INFO[requiringStrategy(run, row.strategy)].requires,
    })),
    cellCurve: summary.cellCurve ?? null,
    slotCheck: slots > 0 ? { slots, traffic, cqi, speedKmh, warnings: slotWarnings(run) } : null,
  };
}

/** The rungs' sentences follow the table, whose rows they would make too long for a terminal. */
function ladderText(run: FloorRunRecord): string {
  const table = ladderTable(run);
  const rows = table.rows.map(([{ text }, ...figures]) => [{ text }, ...figures]);
  const sentences = table.rows.map(([{ text, note }]) => `${text}: ${note}`);
  return [tableText({ ...table, rows }), ...sentences].join('\n');
}

/** The verdict and its reasons, coverage and capacity of the design as configured, and then what coordination would add. */
function runText(run: FloorRunRecord): string {
  const { scenario, settings } = run.input;
  const { assessment } = run.summary;
  const verdict = `Run ${run.id}. ${verdictCell(assessment?.verdict).text}.`;
  const upside = [
    upsideHeadline(run),
    ladderText(run),
    ...slotTables(run),
    ...staticTables(run),
    kpiTable(run),
    estimationTable(run),
  ];
  return [
    assessment ? `${verdict} ${verdictSummary(assessment)}` : verdict,
    assessment && checkTable(assessment),
    ...coverageTables(scenario, run.summary),
    runHeadline(run),
    ...capacityTables(scenario, assessment?.capacity),
    stressTable(run),
    ...(settings.strategies.length > 1 ? upside : slotTables(run)),
  ]
    .flatMap((part) => (typeof part === 'string' ? part : part ? tableText(part) : []))
    .join('\n\n');
}

function run(path: string, options: RunOptions): Promise<void> {
  const needsSlots = (['traffic', 'load', 'cqi', 'speed'] as const).find((flag) => flag in options);
  if (needsSlots && !options.slots)
    throw new InputError(`--${needsSlots} is a setting of the slot-level check. Add --slots 1000.`);
  const file = readUserFile(path);
  const channelErrorDb = options.channelError === false ? null : options.channelError;
  // The schemas keep only the options that they know.
  const settings = {
    ...options,
    minPowerShare: options.minPower,
    channelErrorDb,
    loadMbps: options.load,
    speedKmh: options.speed,
    iteration: options,
  };
  return withService(options, async (service) => {
    const started = await service.call('runs.startFromFile', { file, settings });
    printWarnings(started.warnings);
    const finished = (await follow(service, started)) as FloorRunRecord;
    printResult(options, runJson(finished), () => runText(finished));
  });
}

/** Only a finished run of a floor plan can have a verdict. */
function verdictText({ kind, state, verdict }: RunInfo): string {
  return kind === 'floor' && state === 'done' ? verdictCell(verdict).text : '';
}

function list(options: CommonOptions): Promise<void> {
  return withService(options, async (service) => {
    const { projects } = await service.call('library.list', {});
    const projectNames = new Map(
      projects.flatMap(({ name, scenarios }) => scenarios.map(({ id }) => [id, name])),
    );
    const projectOf = ({ scenarioId }: RunInfo): string | null => projectNames.get(scenarioId ?? '') ?? null;
    const runs = await service.call('runs.list', {});
    const items = runs.map((run) => {
      const { id: runId, kind, name, state, verdict, engineVersion, createdAt, parts, partsDone } = run;
      const fields = { runId, kind, name, state, verdict, engineVersion, createdAt, parts, partsDone };
      return { ...fields, project: projectOf(run), strategies: run.kpis };
    });
    const rows = runs.map((run) => [
      run.id,
      formatMoment(run.createdAt),
      [run.state, engineMark(run)].filter(Boolean).join(', '),
      verdictText(run),
      projectOf(run) ?? 'Lab',
      run.name,
    ]);
    const table = [['Run', 'Started', 'State', 'Verdict', 'Project', 'Name'], ...rows];
    printList(options, items, table, 'No runs yet. Start one with "cellwright run SCENARIO".');
  });
}

function recommendedJson(comparison: Comparison): object | null {
  const { index, text } = recommend(comparison);
  if (index === null) return null;
  return { runId: comparison.runs[index].id, strategy: comparison.strategies[index], reason: text };
}

function compare(words: string[], options: CommonOptions & SelectionOptions): Promise<void> {
  const selection = selectionOf(words, options, options.json ? 'programs' : 'people');
  const { runIds } = selection;
  return withService(options, async (service) => {
    const comparison = await service.call('comparisons.compute', selection);
    const [strategy] = comparison.strategies;
    const namesStrategy = options.strategy !== undefined || selection.strategies?.some(Boolean);
    // The default strategy of the JSON is not that of the text, so its sentence leaves the choice to `recommended`.
    const isRecommending = namesStrategy || !options.json;
    const result = {
      baseline: runIds[0],
      strategy,
      strategies: comparison.strategies,
      verdict: isRecommending ? recommend(comparison).text : compareRates(comparison),
      recommended: recommendedJson(namesStrategy ? comparison : asConfigured(comparison)),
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
    .option(
      '--subbands <n>',
      'sub-bands of each carrier, for mask, slow and fast (default 8)',
      wholeBetween(1, LIMITS.subbands),
    )
    .addOption(
      new Option('--masks <kind>', 'what a fixed mask may hold (default levels)').choices(MASK_KINDS),
    )
    .option('--no-further-cells', 'skip measuring the further cells that each gain is worth')
    .option(
      '--slots <n>',
      'also simulate this many slots of each drop; 1000 is usual',
      wholeBetween(0, LIMITS.slots),
    )
    .addOption(new Option('--traffic <kind>', 'the traffic of --slots (default both)').choices(TRAFFIC_KINDS))
    .option(
      '--load <Mbit/s>',
      'the file traffic of --slots, per user (default two thirds of the fair rate at --alpha 1)',
      numberBetween(0.001, MAX_LOAD_MBPS),
    )
    .addOption(new Option('--cqi <kind>', 'the CQI reports of --slots (default subband)').choices(CQI_KINDS))
    .option('--speed <km/h>', 'the users’ speed in --slots (default 3)', numberBetween(0, MAX_SPEED_KMH))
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
