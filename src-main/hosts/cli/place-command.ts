import { Option, type Command } from 'commander';
import { validate } from '@shared/base/validation';
import {
  curveTable,
  describeMisses,
  describePlacement,
  describePoint,
  describeSearch,
} from '@shared/features/placement/figures';
import {
  MAX_PLACED_CELLS,
  placementSettingsSchema,
  type PlacementSettings,
} from '@shared/features/placement/settings';
import {
  checkTable,
  floorTable,
  reasonsOf,
  VERDICT_WORDS,
  verdictSummary,
} from '@shared/features/verdict/verdict-figures';
import { cellSchema, type Targets } from '@shared/model/schema';
import { readUserFile } from '../../service/files/disk';
import { placeFile } from '../../service/files/place';
import { numberBetween, serviceOptions, wholeBetween, type CommonOptions } from './options';
import { printWarnings, tableText, writeResult } from './output';
import { ProgressLine } from './progress-line';
import { onInterrupt } from './session';

interface PlaceFlags extends CommonOptions, Pick<PlacementSettings, 'type' | 'antenna' | 'mounting'> {
  out: string;
  rsrp?: number;
  sinr?: number;
  coverage?: number;
  edgeRate?: number;
  cells?: number;
  budget?: number;
  power?: number;
  height?: number;
}

function settingsOf(flags: PlaceFlags): PlacementSettings {
  const { cells, budget, type, antenna, mounting } = flags;
  return validate(placementSettingsSchema, {
    goal: { kind: cells !== undefined ? 'count' : budget !== undefined ? 'budget' : 'fewest', cells, budget },
    rsrpOnly: flags.rsrp !== undefined && flags.sinr === undefined,
    edgeRateMbps: flags.edgeRate,
    powerDbm: flags.power,
    heightM: flags.height,
    type,
    antenna,
    mounting,
  });
}

function targetsOf({ rsrp, sinr, coverage }: PlaceFlags): Partial<Targets> {
  return {
    ...(rsrp !== undefined && { rsrpDbm: rsrp }),
    ...(sinr !== undefined && { sinrDb: sinr }),
    ...(coverage !== undefined && { share: coverage / 100 }),
  };
}

async function place(input: string, flags: PlaceFlags): Promise<void> {
  const [file, settings, line] = [readUserFile(input), settingsOf(flags), new ProgressLine()];
  const { placed, task } = placeFile(file, { settings, targets: targetsOf(flags) }, serviceOptions(flags));
  const show = (): void => {
    const { share, soFar } = task.progress ?? {};
    line.showTimed('Placing', share, soFar && describePoint(soFar.point));
  };
  const release = onInterrupt(() => task.cancel());
  const { result, content, warnings } = await line.during(placed, show).finally(release);
  const { scenario, ...fields } = result;
  const gaps = result.gaps.map((gap) => ({ ...gap, floor: scenario.floors[gap.floor].id }));
  const headline = `${describePlacement(result)}.\n${VERDICT_WORDS[result.verdict].text}. ${verdictSummary(result)}`;
  const tables = [checkTable(result), floorTable(scenario, result), curveTable(result)].map(tableText);
  const text = `${[headline, ...tables].join('\n\n')}\n\n`;
  writeResult(flags, { content, warnings }, { ...fields, coverage: 100 * result.rsrpShare, gaps }, text);
  // The JSON has fields for all of these, so they are not among its warnings. The text has the reasons in its table.
  const reasons = flags.json ? reasonsOf(result).map((check) => check.text) : [];
  printWarnings([...reasons, ...describeSearch(result), ...describeMisses(result, 'm')]);
}

export function addPlaceCommand(program: Command): void {
  program
    .command('place <scenario>')
    .description(
      'replace the unlocked cells with the fewest that meet the targets and the demand, or with the best for a count or budget',
    )
    .requiredOption('--out <scenario>')
    .option(
      '--rsrp <dBm>',
      'the signal target; without --sinr, RSRP alone decides the count',
      numberBetween(-160, -20),
    )
    .option('--sinr <dB>', 'the SINR target', numberBetween(-20, 50))
    .option(
      '--coverage <percent>',
      'the share of each floor where the targets must hold',
      numberBetween(1, 100),
    )
    .option(
      '--edge-rate <Mbit/s>',
      'the rate that 95% of the zones’ users must get in the stress case of a run',
      numberBetween(0, 10_000),
    )
    .addOption(
      new Option('--cells <n>', 'place this many cells, including the locked ones')
        .argParser(wholeBetween(1, MAX_PLACED_CELLS))
        .conflicts('budget'),
    )
    .option(
      '--budget <amount>',
      'place as many cells as this buys at the cell type’s cost',
      numberBetween(0, 1e15),
    )
    .option('--type <id>', 'the cell type (default: like the scenario’s first cell, or else a ceiling cell)')
    .option('--power <dBm>', 'the power of each new cell; an EIRP limit lowers it', numberBetween(-50, 70))
    .option('--antenna <id>', 'the antenna of each new cell')
    .addOption(
      new Option('--mounting <how>', 'the mounting of each new cell').choices(
        cellSchema.shape.mounting.unwrap().options,
      ),
    )
    .option('--height <metres>', 'the height of each new cell above the floor', numberBetween(0, 500))
    .action(place);
}
