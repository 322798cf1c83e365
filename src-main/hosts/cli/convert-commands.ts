import { extname } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import { InputError } from '@shared/base/errors';
import { counted, formatFixed } from '@shared/base/format';
import { parseNumber } from '@shared/base/numbers';
import { describeCalibration, fittedTable } from '@shared/features/calibration/calibration-figures';
import { SURVEY_FIELDS, type SurveyColumns } from '@shared/features/calibration/survey';
import { BUILDING_FORMAT_NAMES, fileKind } from '@shared/features/importing/file-kinds';
import { METRES_PER_UNIT } from '@shared/features/importing/preview';
import { boxSize, type Box } from '@shared/geometry/box';
import { allCells, floorExtent } from '@shared/model/queries';
import {
  calibrateFile,
  exportOpenIntent,
  importBuilding,
  importCells,
} from '../../service/files/conversions';
import { readUserFile } from '../../service/files/disk';
import { exportCellsDxf } from '../../service/files/plans';
import { serviceOptions, wholeBetween, type CommonOptions } from './options';
import { tableText, writeResult } from './output';
import { whileShowing } from './progress-line';

interface OutOptions extends CommonOptions {
  out: string;
}

interface ImportFlags extends OutOptions {
  unit?: number;
  scale?: number;
  layers?: string;
  page?: number;
  crop?: Box | false;
  cells: boolean;
  into?: string;
  confirmOutline?: boolean;
}

const UNIT_WORDS: Record<string, keyof typeof METRES_PER_UNIT> = {
  millimetre: 'mm',
  centimetre: 'cm',
  decimetre: 'dm',
  metre: 'm',
  inch: 'in',
  inche: 'in',
  foot: 'ft',
  feet: 'ft',
};

function parseUnit(text: string): number {
  const word = text.toLowerCase().replace(/s$/, '').replace('meter', 'metre');
  const metres =
    Object.entries(METRES_PER_UNIT).find(([unit]) => unit === word || unit === UNIT_WORDS[word])?.[1] ??
    parseNumber(text) ??
    0;
  if (!(metres >= 1e-9 && metres <= 1e4))
    throw new InvalidArgumentError(
      `It must be one of ${Object.keys(METRES_PER_UNIT).join(', ')}, or the metres in one unit.`,
    );
  return metres;
}

function parseScale(text: string): number {
  const scale = parseNumber(text.replace(/^1\s*[:/]/, '')) ?? 0;
  if (!(scale >= 1 && scale <= 1e5)) throw new InvalidArgumentError('It must be a scale such as 1:100.');
  return scale;
}

function parseCrop(text: string): Box {
  const parts = text.split(text.includes(';') ? ';' : ',');
  const [minX, minY, maxX, maxY, ...rest] = parts.map((part) => parseNumber(part) ?? NaN);
  if (!(minX < maxX && minY < maxY) || rest.length > 0)
    throw new InvalidArgumentError(
      'It must be left,bottom,right,top in the drawing’s units. With decimal commas, separate them by semicolons.',
    );
  return { minX, minY, maxX, maxY };
}

function parseColumns(text: string): SurveyColumns {
  const pairs = text.split(',').map((pair) => pair.split(/=(.*)/));
  if (pairs.some(([field, header]) => !header || !SURVEY_FIELDS.some((each) => each === field.trim()))) {
    throw new InvalidArgumentError(
      `It must be like x=East,rsrp=Level, for the fields ${SURVEY_FIELDS.join(', ')}.`,
    );
  }
  return Object.fromEntries(pairs.map(([field, header]) => [field.trim(), header.trim()]));
}

async function importFile(path: string, options: ImportFlags): Promise<void> {
  const file = readUserFile(path);
  if (fileKind(file) === 'table') {
    if (!options.into)
      throw new InputError(`${path}: a cell list needs a scenario to go into. Name one with --into.`);
    const reading = importCells(file, readUserFile(options.into), serviceOptions(options));
    const result = await whileShowing(`Reading ${path}`, reading);
    const { added, updated, skipped } = result.cells;
    const text = `${counted(added, 'cell')} added and ${updated} updated. `;
    return writeResult(options, result, { added, updated, skipped }, text);
  }
  if (options.into) throw new InputError('--into is for cell lists, in CSV or XLSX.');
  const wallLayers = options.layers?.split(',').map((entry) => {
    const [name, material] = entry.split(/=([^=]*)$/).map((part) => part.trim());
    return { name, material };
  });
  const { unit: metresPerUnit, scale: paperScale, page, cells, crop, confirmOutline } = options;
  const choices = { metresPerUnit, paperScale, wallLayers, page, cells, crop: crop === false ? null : crop };
  const reading = importBuilding(file, { ...choices, confirmOutline }, serviceOptions(options));
  const result = await whileShowing(`Reading ${path}`, reading);
  const { format, scenario, skipped } = result.preview;
  const walls = scenario.floors.reduce((sum, floor) => sum + floor.walls.length, 0);
  const sizeM = boxSize(floorExtent(scenario.floors[0]));
  const fields = {
    format,
    metresPerUnit: result.preview.metresPerUnit,
    walls,
    floors: scenario.floors.length,
    cells: allCells(scenario).length,
    sizeM,
    skipped,
  };
  const text = `${counted(walls, 'wall')} on ${counted(fields.floors, 'floor')}, ${sizeM.map((metres) => formatFixed(metres, 1)).join(' x ')} m. `;
  writeResult(options, result, fields, text);
}

async function calibrate(
  path: string,
  options: OutOptions & { survey: string; columns?: SurveyColumns },
): Promise<void> {
  const [scenarioFile, surveyFile] = [path, options.survey].map(readUserFile);
  const fitting = calibrateFile(scenarioFile, surveyFile, options.columns ?? {}, serviceOptions(options));
  const result = await whileShowing('Fitting', fitting);
  const { scenario, values } = result.calibration;
  const text = `${describeCalibration(scenario)}\n\n${tableText(fittedTable(result.calibration))}\n\n`;
  writeResult(options, result, { ...scenario.calibration, values }, text);
}

async function exportFile(path: string, options: OutOptions & { floor?: string }): Promise<void> {
  if (extname(options.out).toLowerCase() === '.dxf')
    return writeResult(options, exportCellsDxf(readUserFile(path), options.floor));
  if (options.floor !== undefined) throw new InputError('--floor is for DXF files.');
  writeResult(options, await exportOpenIntent(readUserFile(path), serviceOptions(options)));
}

export function addConvertCommands(program: Command): void {
  program
    .command('import <drawing>')
    .description(`make a scenario from a ${BUILDING_FORMAT_NAMES} file, or add a cell list to one`)
    .requiredOption('--out <scenario>')
    .option(
      '--unit <unit>',
      `${Object.keys(METRES_PER_UNIT).join(', ')}, or the metres in one unit or pixel`,
      parseUnit,
    )
    .option('--scale <scale>', 'the paper scale of a PDF or SVG, such as 1:100', parseScale)
    .option('--layers <list>', 'the wall layers, each optionally with =material')
    .option('--page <n>', 'the page of a PDF', wholeBetween(1, 100_000))
    .option('--crop <box>', 'left,bottom,right,top in the drawing’s units', parseCrop)
    .option('--no-crop', 'take the whole sheet')
    .option('--no-cells', 'leave access points out')
    .option('--confirm-outline', 'accept a guessed outline, so that the design can pass')
    .option('--into <scenario>', 'the scenario that a cell list is added to')
    .action(importFile);
  program
    .command('export <scenario>')
    .description('write a scenario as an OpenIntent zip, or a floor’s cells as a DXF layer')
    .requiredOption('--out <file>', 'a name that ends in .dxf chooses DXF')
    .option('--floor <floor>', 'the floor to write as DXF (default: the first)')
    .action(exportFile);
  program
    .command('calibrate <scenario>')
    .description('fit the exponent, wall losses and offsets to a walk test')
    .requiredOption('--survey <file>', 'CSV or XLSX with x, y, optionally floor, cell or pci, and rsrp')
    .requiredOption('--out <scenario>')
    .option(
      '--columns <list>',
      'for headers that are not recognised, such as x=East,rsrp=Level',
      parseColumns,
    )
    .action(calibrate);
}
