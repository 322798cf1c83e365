import { InputError } from '@shared/base/errors';
import { once } from '@shared/base/memo';
import { newScenario } from '@shared/editing/new-scenario';
import type { ImportOptions, ImportPreview } from '@shared/features/importing/preview';
import { boxCorners, type Box } from '@shared/geometry/box';
import { boxOfLines } from '@shared/geometry/polyline';
import { DEFAULT_MATERIALS } from '@shared/model/materials';
import { nominalLossDb } from '@shared/scene/material-loss';
import type { WallKind } from '../../walls/segments/piece';
import { nameOfFile } from '../building/conventions';
import type { Findings } from '../building/findings';
import { overviewOf } from './backdrop';
import { floorOf, SCAN_ID, scanBox } from './floor';
import { Guesser } from './guess/guesser';
import { guessScale, type Scale } from './guess/scale';
import { guessMaterial, guessWallLayers } from './guess/wall-layers';
import { ownName } from './sheet/layer-names';
import { isMixed, layersOf, type Layer } from './sheet/layers';
import type { Sheet } from './sheet/sheet';

export type Previewer = (options: ImportOptions) => ImportPreview;

const LAYERS_LISTED = 30;

function extentOf(sheet: Sheet): Box {
  const lines = sheet.strokes.map(({ line }) => line);
  const extent = boxOfLines(sheet.scan ? [...lines, boxCorners(scanBox(sheet.scan)).flat()] : lines);
  // A blank page of a multi-page file is still previewed, so that the planner can choose another page.
  const shown = extent ?? (sheet.pages > 1 ? sheet.pageBox : null);
  if (shown) return shown;
  const { causes } = sheet.findings;
  throw new InputError(`the drawing has no lines to import${causes && `: ${causes}`}.`);
}

/** Finds layers by their exact name, or else ignoring letter case and the prefix of an external reference. */
function layersNamed(name: string, layers: readonly Layer[]): Layer[] {
  const exact = layers.filter((layer) => layer.name === name);
  const wanted = name.trim().toUpperCase();
  const loose = (): Layer[] =>
    layers.filter((layer) => [layer.name, ownName(layer.name)].some((each) => each.toUpperCase() === wanted));
  const found = exact.length > 0 ? exact : loose();
  if (found.length > 0) return found;
  const names = layers.slice(0, LAYERS_LISTED).map((layer) => `"${layer.name}"`);
  throw new InputError(
    `nothing is drawn on a layer "${name}". The layers are ${names.join(', ')}${layers.length > LAYERS_LISTED ? ' and more' : ''}.`,
  );
}

function kindOf(layer: Layer, material: string): WallKind {
  const known = DEFAULT_MATERIALS.find(({ id }) => id === material);
  if (!known)
    throw new InputError(
      `there is no material "${material}". Choose one of ${DEFAULT_MATERIALS.map(({ id }) => id).join(', ')}.`,
    );
  return { material, lossDb: nominalLossDb(known), mixed: isMixed(layer) };
}

/** Makes the function that turns a sheet into a scenario. An option that is left out is guessed. */
export function sheetPreviewer(sheet: Sheet): Previewer {
  const extent = extentOf(sheet);
  const layers = layersOf(sheet);
  const overview = overviewOf(sheet.strokes, extent);
  const guessedScale = once(() => guessScale(sheet, layers));
  let guesser: Guesser | undefined;

  function wallKinds(
    { wallLayers }: ImportOptions,
    { analysisOf }: Guesser,
    findings: Findings,
  ): Map<Layer, WallKind> {
    const withKind = (layer: Layer, material?: string) =>
      [layer, kindOf(layer, material ?? guessMaterial(layer, analysisOf))] as const;
    if (!wallLayers)
      return new Map(guessWallLayers(layers, analysisOf, findings).map((layer) => withKind(layer)));
    const chosen = wallLayers.flatMap(({ name, material }) =>
      layersNamed(name, layers).map((layer) => withKind(layer, material)),
    );
    // The sheet's order is used, so that the walls do not depend on the order in which the layers were chosen.
    return new Map(chosen.sort(([a], [b]) => layers.indexOf(a) - layers.indexOf(b)));
  }

  return (options) => {
    if (options.page !== undefined && options.page > sheet.pages)
      throw new InputError(`there is no page ${options.page}; the drawing has ${sheet.pages}.`);
    const findings = sheet.findings.copy();
    const scale: Scale = options.metresPerUnit
      ? { metresPerUnit: options.metresPerUnit, reason: 'The scale was given.', isCertain: true }
      : guessedScale();
    const { metresPerUnit } = scale;
    if (!scale.isCertain) findings.warn(`${scale.reason} Check the size of the building.`);
    if (guesser?.metresPerUnit !== metresPerUnit) guesser = new Guesser(sheet, metresPerUnit);
    const kinds = wallKinds(options, guesser, findings);
    const crop = options.crop === undefined ? guesser.crop([...kinds.keys()]) : options.crop;
    if (crop && options.crop === undefined)
      findings.warn('The sheet holds more than one view, so it was cropped to the one with the most walls.');
    if (sheet.pages > 1 && options.page === undefined)
      findings.warn(`Page ${sheet.page} of ${sheet.pages} was taken.`);

    const floor = floorOf(sheet, { metresPerUnit, scaled: scale.isCertain, crop, kinds }, findings);
    return {
      format: sheet.format,
      scenario: newScenario({ name: nameOfFile(sheet.fileName), floors: [floor] }),
      images: sheet.scan ? [{ id: SCAN_ID, bytes: sheet.scan.bytes }] : [],
      metresPerUnit,
      scaleReason: scale.reason,
      sheet: {
        layers: layers.map((layer) => ({
          name: layer.name,
          entities: layer.entities,
          material: kinds.get(layer)?.material ?? null,
        })),
        extent,
        crop,
        overview,
        paperMetresPerUnit: sheet.paperMetresPerUnit,
        page: sheet.page,
        pages: sheet.pages,
      },
      accessPoints: 0,
      skipped: findings.skippedByCount,
      warnings: findings.warnings,
    };
  };
}
