import type { Command } from 'commander';
import { NO_TASK, type Task } from '@shared/base/task';
import { capacityTables } from '@shared/features/results/capacity-figures';
import {
  checkTable,
  floorTable,
  VERDICT_WORDS,
  verdictSummary,
} from '@shared/features/verdict/verdict-figures';
import { checkScenarioFile } from '../../service/files/check';
import { readUserFile } from '../../service/files/disk';
import type { CommonOptions } from './options';
import { printResult, printWarnings, tableText } from './output';
import { ProgressLine } from './progress-line';

const NOT_PASSED = 3;

function check(path: string, options: CommonOptions & { strict?: boolean }): void {
  const line = new ProgressLine();
  const task: Task = { ...NO_TASK, report: ({ share }) => line.showTimed('Checking', share) };
  const { scenario, assessment, warnings } = checkScenarioFile(readUserFile(path), task);
  line.clear();
  printWarnings(warnings);
  printResult(options, { ...assessment, warnings }, () => {
    const tables = [
      checkTable(assessment),
      floorTable(scenario, assessment),
      ...capacityTables(scenario, assessment.capacity),
    ];
    const headline = `${VERDICT_WORDS[assessment.verdict].text}. ${verdictSummary(assessment)}`;
    return [headline, ...tables.map(tableText)].join('\n\n');
  });
  if (options.strict && assessment.verdict !== 'pass') process.exitCode = NOT_PASSED;
}

export function addCheckCommand(program: Command): void {
  program
    .command('check <scenario>')
    .description('give the verdict on a design, Pass, Fail or Incomplete, with its reasons')
    .option('--strict', `exit with ${NOT_PASSED} unless the design passes`)
    .action(check);
}
