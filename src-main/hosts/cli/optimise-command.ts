import { Option, type Command } from 'commander';
import { DESIGN_MASKS, maskTable } from '@shared/features/masks/mask-figures';
import {
  isOfKind,
  judgePlan,
  optimiseSettings,
  PLAN_KIND_INFO,
  PLAN_KINDS,
  type PlanKind,
} from '@shared/features/masks/optimise';
import { withRunPlan } from '@shared/features/masks/run-plan';
import { powerTable } from '@shared/features/results/run-tables';
import { hasMasks } from '@shared/link/subbands';
import { LIMITS } from '@shared/model/limits';
import { summaryOf, type FloorRunRecord } from '@shared/simulation/runs/run-record';
import { BASELINE } from '@shared/simulation/strategies/strategies';
import { loadScenarioFile } from '../../formats/scenario-file/read';
import { scenarioFileText } from '../../formats/scenario-file/write';
import { readUserFile } from '../../service/files/disk';
import { alphaOption, wholeBetween, type CommonOptions } from './options';
import { tableText, writeResult } from './output';
import { follow, withService } from './session';

interface OptimiseOptions extends CommonOptions {
  out: string;
  masks: PlanKind;
  subbands?: number;
  alpha?: number;
  drops?: number;
}

const NO_GAIN = { share: 0, interval: [0, 0] };

function optimise(path: string, options: OptimiseOptions): Promise<void> {
  const file = readUserFile(path);
  // The run's frozen scenario names its pictures by their ids in the database, so the plan goes into the file's own.
  const { scenario, images } = loadScenarioFile(file);
  const { masks: kind } = options;
  const { strategy } = PLAN_KIND_INFO[kind];
  const settings = optimiseSettings(scenario, { ...options, masks: undefined }, kind, options.subbands);
  return withService(options, async (service) => {
    const started = await service.call('runs.startFromFile', { file, settings });
    const run = (await follow(service, started)) as FloorRunRecord;
    const { applies, gain, requires, sentences } = judgePlan(run, kind);
    const planned = applies ? withRunPlan(run, strategy, scenario) : null;
    const [before, after] = [summaryOf(run, BASELINE), summaryOf(run, planned ? strategy : BASELINE)];
    const { share = null, interval = null } = planned ? (gain ?? {}) : NO_GAIN;
    const fields = {
      runId: run.id,
      changed: planned !== null,
      gain: share,
      interval,
      fairRateBeforeMbps: before.fairRateMbps,
      fairRateMbps: after.fairRateMbps,
      verdictBefore: run.summary.assessment?.verdict ?? null,
      verdict: (after.mapped ?? run.summary).assessment?.verdict ?? null,
      requires: planned && requires,
      text: sentences.join(' '),
    };
    const masks = planned && hasMasks(planned) ? [maskTable(planned, DESIGN_MASKS)] : [];
    const tables = planned ? [powerTable(run, strategy), ...masks].map(tableText) : [];
    const warnings = isOfKind(planned ?? scenario, kind)
      ? started.warnings
      : [...started.warnings, `The design keeps its masks, which are not of the kind "${kind}".`];
    writeResult(
      options,
      { content: scenarioFileText(planned ?? scenario, images), warnings },
      fields,
      `${[sentences.join('\n'), ...tables].join('\n\n')}\n\n`,
    );
  });
}

export function addOptimiseCommand(program: Command): void {
  program
    .command('optimise <scenario>')
    .description('find fixed masks and carrier powers, and write them into the scenario')
    .requiredOption('--out <scenario>')
    .addOption(
      new Option('--masks <kind>', 'what the cells support; none sets only the carriers’ powers')
        .choices(PLAN_KINDS)
        .default('levels'),
    )
    .option('--subbands <n>', 'sub-bands of each carrier (default 8)', wholeBetween(1, LIMITS.subbands))
    .addOption(alphaOption())
    .option(
      '--drops <n>',
      'drops on which the gain is measured (default 50, or fewer above 200 users)',
      wholeBetween(1, LIMITS.drops),
    )
    .action(optimise);
}
