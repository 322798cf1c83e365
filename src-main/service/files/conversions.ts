import { InputError } from '@shared/base/errors';
import { withOutline } from '@shared/editing/guesses';
import type { Calibration } from '@shared/features/calibration/calibration';
import type { SurveyColumns } from '@shared/features/calibration/survey';
import { addCellList, type AddedCells } from '@shared/features/importing/cell-list';
import type { ImportOptions, ImportPreview } from '@shared/features/importing/preview';
import type { FileBytes, Warned } from '@shared/protocol/api';
import { scenarioFileText } from '../../formats/scenario-file/write';
import { imagesOf, previewImport, readCellList } from '../../jobs/guarded-imports';
import type { PoolOptions } from '../../jobs/pool';
import { withPool } from './with-pool';

/** The command line's conversions from files to a file. None of them touches the database. */

const MAX_SKIPPED_LINES_LISTED = 100;

interface Converted extends Warned {
  content: string | Uint8Array;
}

/** `paperScale` is the 100 of 1:100. */
export function importBuilding(
  file: FileBytes,
  choices: ImportOptions & { paperScale?: number; confirmOutline?: boolean },
  options: PoolOptions,
): Promise<Converted & { preview: ImportPreview }> {
  return withPool(options, async (pool) => {
    const { paperScale, confirmOutline, ...chosen } = choices;
    let preview = await previewImport(pool, 'file', file, chosen);
    if (paperScale !== undefined) {
      const paperMetresPerUnit = preview.sheet?.paperMetresPerUnit;
      if (!paperMetresPerUnit)
        throw new InputError(
          `${file.name}: a scale such as 1:100 needs a paper size, which this file lacks. Give --unit instead.`,
        );
      preview = await previewImport(pool, 'file', file, {
        ...chosen,
        metresPerUnit: paperScale * paperMetresPerUnit,
      });
    }
    const { scaleReason, warnings, skipped, sheet } = preview;
    const guessedLayers = chosen.wallLayers
      ? []
      : (sheet?.layers.filter(({ material }) => material !== null) ?? []);
    const isScaleExplained =
      chosen.metresPerUnit ?? paperScale ?? warnings.some((each) => each.includes(scaleReason));
    const layerList = guessedLayers.map(({ name, material }) => `"${name}" as ${material}`).join(', ');
    const notes = [
      ...(isScaleExplained ? [] : [scaleReason]),
      ...(layerList ? [`The wall layers were guessed: ${layerList}.`] : []),
      ...warnings,
      ...skipped.map(({ count, what, why }) => `Skipped ${what} that ${why}: ${count}.`),
    ];
    const floors = preview.scenario.floors.map((floor) =>
      confirmOutline ? withOutline(floor, floor.outline) : floor,
    );
    return {
      preview,
      content: scenarioFileText({ ...preview.scenario, floors }, imagesOf(preview)),
      warnings: notes,
    };
  });
}

export function importCells(
  list: FileBytes,
  into: FileBytes,
  options: PoolOptions,
): Promise<Converted & { cells: AddedCells }> {
  return withPool(options, async (pool) => {
    const { scenario, images, warnings } = await pool.documents('loadScenarioFile', into);
    const cells = addCellList(scenario, await readCellList(pool, list), scenario.floors[0].id);
    const skipped = cells.skipped
      .slice(0, MAX_SKIPPED_LINES_LISTED)
      .map(({ line, why }) => `Skipped line ${line}: ${why}.`);
    if (cells.skipped.length > MAX_SKIPPED_LINES_LISTED)
      skipped.push(`Skipped lines in all: ${cells.skipped.length}.`);
    return {
      cells,
      content: scenarioFileText(cells.scenario, images),
      warnings: [...warnings, ...cells.warnings, ...skipped],
    };
  });
}

export function exportOpenIntent(file: FileBytes, options: PoolOptions): Promise<Converted> {
  return withPool(options, async (pool) => {
    const loaded = await pool.documents('loadScenarioFile', file);
    const { bytes, warnings } = await pool.documents('writeOpenIntent', loaded);
    return { content: bytes, warnings: [...loaded.warnings, ...warnings] };
  });
}

export function calibrateFile(
  scenarioFile: FileBytes,
  file: FileBytes,
  columns: SurveyColumns,
  options: PoolOptions,
): Promise<Converted & { calibration: Calibration }> {
  return withPool(options, async (pool) => {
    const { scenario, images, warnings } = await pool.documents('loadScenarioFile', scenarioFile);
    const fit = await pool.documents('fitSurvey', { scenario, file, columns });
    const skipped = fit.skipped.map(
      ({ count, why, firstLine }) => `Skipped rows that ${why}: ${count}, the first on line ${firstLine}.`,
    );
    if (!fit.calibration) throw new InputError([`${file.name}: ${fit.obstacle}`, ...skipped].join(' '));
    return {
      calibration: fit.calibration,
      content: scenarioFileText(fit.calibration.scenario, images),
      warnings: [...warnings, ...fit.warnings, ...skipped],
    };
  });
}
