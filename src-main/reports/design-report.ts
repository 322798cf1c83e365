import { sum } from 'd3-array';
import { counted, formatMoment } from '@shared/base/format';
import { NO_TASK, subtask } from '@shared/base/task';
import { mapAllFloors } from '@shared/coverage/coverage-kpis';
import { layerInfo, layerValues } from '@shared/coverage/map-layers';
import type { FloorCoverage } from '@shared/coverage/targets';
import { radioWarnings } from '@shared/features/check/radio-warnings';
import { comparisonFigures, verdict } from '@shared/features/compare/comparison-figures';
import type { Comparison } from '@shared/features/compare/selection';
import { deployedRuns, designNames } from '@shared/features/compare/sides';
import { billOfMaterials, cellSchedule } from '@shared/features/equipment/equipment-figures';
import {
  SECTION_NAMES,
  type ReportOptions,
  type ReportSection,
} from '@shared/features/report/report-options';
import { assumptionTable } from '@shared/features/results/input-figures';
import { demandTable, targetTable } from '@shared/features/results/radio-figures';
import * as figures from '@shared/features/results/run-figures';
import { staticTables } from '@shared/features/results/static-figures';
import { ownCells } from '@shared/model/queries';
import type { Floor, Scenario } from '@shared/model/schema';
import type { FloorRunRecord } from '@shared/simulation/runs/run-record';
import { isPlanned, STRATEGY_INFO, type Strategy } from '@shared/simulation/strategies/strategies';
import { version } from '../../package.json';
import { decodePicture } from '../formats/pictures/decode';
import { resampleBackdrop, type Backdrop } from './map-raster';
import { installationSvg, mapSvg, sheetBox } from './map-svg';
import type { Block, Drawing, ReportBody, Section } from './model';
import { MAX_TARGETS, summaryBlocks } from './summary';

export interface DesignSubject {
  title: string;
  /** Of one run or several. */
  comparison: Comparison;
  images: Map<string, Uint8Array>;
}

const REPORTED_LAYERS = ['rsrp', 'sinr', 'server', 'pass'] as const;

function backdropOf(floor: Floor, images: DesignSubject['images']): Backdrop | null {
  const bytes = floor.picture && images.get(floor.picture.imageId);
  return floor.picture && bytes
    ? resampleBackdrop(floor.picture, decodePicture(bytes), sheetBox(floor))
    : null;
}

/** Of the time, where there are many maps. The rest goes into writing the file. */
const MAPS_SHARE = 0.8;

function maps(scenario: Scenario, floors: FloorCoverage[], images: DesignSubject['images']): Drawing[] {
  return floors.flatMap((map, f) => {
    const floor = scenario.floors[f];
    const backdrop = backdropOf(floor, images);
    return REPORTED_LAYERS.map((layer): Drawing => ({
      kind: 'drawing',
      title: `${floor.name}: ${layerInfo(layer).title}`,
      caption: layerInfo(layer).help,
      svg: mapSvg(scenario, floor, { ...map, layer, values: layerValues(map, layer, scenario) }, backdrop),
    }));
  });
}

function installationPlans(scenario: Scenario, images: DesignSubject['images']): Drawing[] {
  return scenario.floors
    .filter((floor) => ownCells(floor).length > 0)
    .map((floor) => ({
      kind: 'drawing',
      title: `${floor.name}: where the cells go`,
      caption: 'Numbers are those of the cell schedule. A pointer shows where a directional antenna faces.',
      svg: installationSvg(scenario, floor, backdropOf(floor, images)),
    }));
}

function capacityBlocks(run: FloorRunRecord, strategies: Strategy[]): Block[] {
  const planTables = staticTables(run);
  return [
    figures.kpiTable(run),
    figures.strategyTable(run),
    figures.runRateChart(run),
    figures.estimationTable(run),
    figures.runConvergenceChart(run),
    demandTable(run),
    // The static plan's own tables hold its powers.
    ...strategies.filter((each) => each !== 'static').map((each) => figures.powerTable(run, each)),
    ...planTables,
  ].filter((block) => block !== null);
}

/** Parts that share a heading. Only the chosen ones are worked out. */
type Chapter = Partial<Record<ReportSection, () => Block[]>>;

function sectionOf(chapter: Chapter, chosen: ReportSection[], prefix = ''): Section {
  const parts = (Object.entries(chapter) as [ReportSection, () => Block[]][])
    .filter(([part]) => chosen.includes(part))
    .map(([part, make]) => ({ name: SECTION_NAMES[part], blocks: make() }))
    .filter(({ blocks }) => blocks.length > 0);
  const names = parts.map(({ name }, i) => (i === 0 ? name : name.toLowerCase()));
  return {
    title: prefix + new Intl.ListFormat('en-GB').format(names),
    blocks: parts.flatMap(({ blocks }) => blocks),
  };
}

export function designReport(
  { title, comparison, images }: DesignSubject,
  { format, sections, currency }: ReportOptions,
  task = NO_TASK,
): ReportBody {
  const runs = deployedRuns(comparison);
  const names = designNames(runs).map((name, i) => {
    const strategy = comparison.strategies[i];
    return isPlanned(strategy) ? `${name}, ${STRATEGY_INFO[strategy].name.toLowerCase()}` : name;
  });
  const several = runs.length > 1;
  const forReading = format === 'pdf' || format === 'html';
  const overview: Chapter[] = [
    { summary: () => summaryBlocks({ ...comparison, runs }, currency, forReading) },
    {
      comparison: () =>
        several ? [{ kind: 'lead', text: verdict(comparison) }, ...comparisonFigures(comparison)] : [],
    },
  ];
  // A run that is compared under two strategies is described once, unless a plan gives it other powers.
  const isDescribed = (i: number): boolean => names.indexOf(names[i]) === i;
  const floors = sum(runs, ({ input }, i) => (isDescribed(i) ? input.scenario.floors.length : 0));
  let mappedFloors = 0;
  const mapsOf = (scenario: Scenario): FloorCoverage[] => {
    const from = mappedFloors / floors;
    mappedFloors += scenario.floors.length;
    return mapAllFloors(scenario, subtask(subtask(task, 0, MAPS_SHARE), from, mappedFloors / floors));
  };
  const details = runs.flatMap((run, i) => {
    if (!isDescribed(i)) return [];
    const strategies = [...new Set(comparison.strategies.filter((_, other) => names[other] === names[i]))];
    const { scenario } = run.input;
    const { targets } = run.summary;
    const inSummary = forReading && !several && sections.includes('summary') && targets.length <= MAX_TARGETS;
    const chapters: Chapter[] = [
      {
        maps: () => [
          ...(inSummary || targets.length === 0 ? [] : [targetTable(targets)]),
          ...(forReading ? maps(scenario, mapsOf(scenario), images) : []),
        ],
      },
      { capacity: () => capacityBlocks(run, strategies) },
      {
        installation: () => (forReading ? installationPlans(scenario, images) : []),
        schedule: () => cellSchedule(scenario),
        materials: () => [billOfMaterials(scenario, currency)],
      },
      {
        assumptions: () => [
          ...radioWarnings(scenario).map((text): Block => ({ kind: 'paragraph', text: `Warning: ${text}` })),
          { ...assumptionTable(run), title: 'Radio model and run settings' },
          { kind: 'paragraph', text: `Written by Cellwright ${version}. All figures are predictions.` },
        ],
      },
    ];
    return chapters.map((chapter) => sectionOf(chapter, sections, several ? `${names[i]}: ` : ''));
  });
  return {
    title,
    subtitle: several
      ? `${counted(runs.length, 'design')} compared`
      : `${names[0] === title ? 'Run' : `${names[0]}, run`} on ${formatMoment(runs[0].createdAt)}`,
    sections: [...overview.map((chapter) => sectionOf(chapter, sections)), ...details].filter(
      ({ blocks }) => blocks.length > 0,
    ),
  };
}
