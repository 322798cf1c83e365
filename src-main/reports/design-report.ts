import type { Comparison } from '@shared/comparisons';
import type { Strategy } from '@shared/planning/strategies';
import { comparisonFigures, designNames, verdict } from '@shared/presentation/comparison-figures';
import { counted, formatFixed, formatMoment } from '@shared/presentation/format';
import { assumptionTable, cellTable } from '@shared/presentation/input-figures';
import { demandTable, describeCalibration, targetTable } from '@shared/presentation/radio-figures';
import * as figures from '@shared/presentation/run-figures';
import { staticTables } from '@shared/presentation/static-figures';
import { mapAllFloors } from '@shared/radio/coverage-kpis';
import { layerInfo, layerValues } from '@shared/radio/map-layers';
import { radioWarnings } from '@shared/radio/warnings';
import type { FloorRunRecord } from '@shared/runs';
import { allCells } from '@shared/scenario/queries';
import type { Scenario } from '@shared/scenario/schema';
import { decodePicture } from '../importers/picture';
import { resampleBackdrop } from './map-raster';
import { mapSvg, sheetBox } from './map-svg';
import type { Drawing, Report, Section } from './model';

export interface DesignSubject {
  title: string;
  /** Of one run or several. */
  comparison: Comparison;
  images: Map<string, Uint8Array>;
}

const REPORTED_LAYERS = ['rsrp', 'sinr', 'server', 'pass'] as const;

function maps(scenario: Scenario, images: DesignSubject['images']): Drawing[] {
  return mapAllFloors(scenario).flatMap((map, f) => {
    const floor = scenario.floors[f];
    const bytes = floor.picture && images.get(floor.picture.imageId);
    const backdrop =
      floor.picture && bytes ? resampleBackdrop(floor.picture, decodePicture(bytes), sheetBox(floor)) : null;
    return REPORTED_LAYERS.map((layer): Drawing => ({
      kind: 'drawing',
      title: `${floor.name}: ${layerInfo(layer).title}`,
      caption: layerInfo(layer).help,
      svg: mapSvg(scenario, floor, { ...map, layer, values: layerValues(map, layer, scenario) }, backdrop),
    }));
  });
}

function designSentence({ input: { scenario }, summary: { coverage } }: FloorRunRecord): string {
  return `The design has ${counted(allCells(scenario).length, 'cell')} on ${formatFixed(coverage.areaM2, 0)} m². ${describeCalibration(scenario)}`;
}

function runSections(
  run: FloorRunRecord,
  prefix: string,
  strategy: Strategy,
  drawings: Drawing[],
): Section[] {
  return [
    {
      title: `${prefix}Summary`,
      blocks: [
        { kind: 'lead', text: figures.runHeadline(run) },
        { kind: 'paragraph', text: designSentence(run) },
        ...radioWarnings(run.input.scenario).map(
          (text) => ({ kind: 'paragraph', text: `Note: ${text}` }) as const,
        ),
        targetTable(run.summary.targets),
        figures.kpiTable(run),
        figures.runRateChart(run),
        ...[demandTable(run), figures.estimationTable(run)].filter((table) => table !== null),
      ],
    },
    { title: `${prefix}Coverage`, blocks: drawings },
    {
      title: `${prefix}Coordination`,
      blocks: [
        figures.strategyTable(run),
        figures.runConvergenceChart(run),
        figures.powerTable(run, strategy),
      ],
    },
    { title: `${prefix}Static plan`, blocks: staticTables(run) },
    {
      title: `${prefix}Cells and assumptions`,
      blocks: [cellTable(run), assumptionTable(run)],
    },
  ];
}

export function designReport({ title, comparison, images }: DesignSubject, withMaps: boolean): Report {
  const { runs } = comparison;
  const names = designNames(runs);
  const several = runs.length > 1;
  const overview: Section = {
    title: 'Comparison',
    blocks: several ? [{ kind: 'lead', text: verdict(comparison) }, ...comparisonFigures(comparison)] : [],
  };
  const sections = runs.flatMap((run, i) =>
    runSections(
      run,
      several ? `${names[i]}: ` : '',
      comparison.strategies[i],
      withMaps ? maps(run.input.scenario, images) : [],
    ),
  );
  return {
    title,
    subtitle: several
      ? `${counted(runs.length, 'design')} compared`
      : `${names[0]}, run on ${formatMoment(runs[0].createdAt)}`,
    sections: [overview, ...sections].filter(({ blocks }) => blocks.length > 0),
  };
}
