import type { Task } from '../../../base/task';
import type { LayerId } from '../../../coverage/layers/layer';
import type { FloorCoverage } from '../../../coverage/targets';
import type { Block, Prose } from '../../../figures/document';
import type { Floor, Scenario } from '../../../model/schema';
import type { FloorRunRecord } from '../../../simulation/runs/run-record';
import type { Strategy } from '../../../simulation/strategies/strategies';
import type { Comparison } from '../../compare/selection';

/** A floor's drawings as SVG. The main process supplies them, since they need its picture codecs. */
export interface FloorDrawings {
  mapSvg(map: FloorCoverage, layer: LayerId): string;
  installationSvg(): string;
}

/** What a section may use of the whole report. */
export interface ReportContext {
  /** The reported runs, of which there may be only one. */
  comparison: Comparison;
  /** The ids of the chosen sections. */
  sections: readonly string[];
  currency: string;
  /** Whether the format leaves out text and drawings, so that a section need not compute them. */
  tablesOnly: boolean;
  appVersion: string;
  drawFloor(scenario: Scenario, floor: Floor): FloorDrawings;
}

/** One of the designs in a report. */
export interface ReportedDesign {
  name: string;
  /** If the design's strategy has a power plan, the run and the scenario have that plan's powers. */
  run: FloorRunRecord;
  scenario: Scenario;
  /** The run with the powers that its scenario was configured with. */
  configured: FloorRunRecord;
  /** What a reader must know before the design's figures: that a plan is applied, or that another engine stored them. */
  notices: string[];
  /** The strategies under which the report shows this design. */
  strategies: Strategy[];
  /** This design's share of the report's progress. */
  task: Task;
}

/** A block for each text that there is. */
export function prose(kind: Prose['kind'], ...texts: (string | null | undefined)[]): Prose[] {
  return texts.flatMap((text) => (text ? { kind, text } : []));
}

/**
 * A part of a report that the planner can switch on or off. Its `scope` says whether it appears once in the report or once for each
 * design. The front matter has no blocks, since each format lays it out in its own way. A section without blocks is left out.
 */
export type ReportSection = {
  title: string;
  onByDefault: boolean;
  /** Consecutive sections with the same `chapter` share one heading, and so one page. */
  chapter?: string;
  /** The section is neither offered nor written for a single run. */
  needsSeveralRuns?: boolean;
} & (
  | { scope: 'front-matter' }
  | { scope: 'report'; blocks(report: ReportContext): Block[] }
  | { scope: 'design'; blocks(design: ReportedDesign, report: ReportContext): Block[] }
);
