import type { Steps, Task } from '../../base/task';
import type { Grid } from '../../geometry/grid';
import type { Building, Position, Scene } from '../../scene/building';
import type { Transmitter } from '../../scene/transmitters';
import type { PathLoss } from './link-loss';

/**
 * A propagation model, to be listed in `PROPAGATION_MODELS`. Its `pathLoss` alone is enough for maps, predictions, runs,
 * placement and reports. The optional members make these faster or more detailed, and must agree with `pathLoss`.
 */
export interface PropagationModel {
  /** The value of `radio.model` in scenario files. It must never change once released. */
  id: string;
  name: string;
  /** One sentence, shown under the model picker. */
  help: string;
  /** The mean loss of one link. Of the cell, it may depend only on what `pathLossKey` covers, since maps are cached by that key. */
  pathLoss(building: Building, source: Transmitter, to: Position): PathLoss;
  /** The optional radio settings that `pathLoss` reads. The app and the reports show only these. */
  settings?: readonly ModelSetting[];
  /** Sentences for the planner about a scene that is outside the model's valid range. */
  warnings?(scene: Scene): string[];
  /** One link in one drop. The default is `pathLoss`, with the scenario's `shadowingDb`. */
  drawLoss?(building: Building, source: Transmitter, to: Position, uniform: () => number): DrawnLoss;
  /** The chance that `drawLoss` gives line of sight where `pathLoss` does. The default is 1. */
  sightProbability?(building: Building, source: Transmitter, to: Position): number;
  /** A faster `drawLoss` for many receivers at the users' height on one floor. The default draws link by link. */
  batch?(building: Building, receivers: readonly Position[]): BatchDrawer;
  /** A faster `pathLoss` for all pixels of a floor. The default computes pixel by pixel. */
  raster?(building: Building, floor: number, grid: Grid): ModelRaster;
  /** How a link's loss depends on the parameters that a calibration may fit. By default only the offsets are fitted. */
  calibrationTerms?(loss: PathLoss): CalibrationTerms;
}

export type ModelSetting = 'pathLossExponent' | 'turnLossDb';

export interface DrawnLoss {
  lossDb: number;
  lineOfSight: boolean;
  /** The standard deviation of the shadowing, which the caller still has to add. */
  shadowingDb: number;
}

/** The links from one source to a batch of receivers in one drop. The arrays are indexed by receiver. */
export interface LinkBatch {
  /** On entry, each link's shadowing as a standard normal number. On return, its loss with that shadowing. */
  lossesDb: Float64Array;
  /** On return, 1 where the link has line of sight. */
  lineOfSight: Uint8Array;
  /** Links that lose more than this are left out of the drop, so a model may give Infinity for them. */
  maxLossDb: number;
  /** The link's own uniform random number, for drawing line of sight. */
  uniform(receiver: number): number;
}

export type BatchDrawer = (source: Transmitter, links: LinkBatch, task: Task) => void;

export interface ModelRaster {
  /** Overwrites every pixel with the source's loss, or with a quick draft of it where `refinement` applies. */
  fill(source: Transmitter, lossDb: Float32Array): void;
  /** The slow part of the model. The app runs it in the background, so that dragging a cell stays fast. */
  refinement?: Refinement;
}

export interface Refinement {
  /** The progress bar's text, such as "Finding dominant paths". */
  label: string;
  appliesTo(source: Transmitter): boolean;
  /** Turns the draft of `fill` into the final losses, in place. It must yield often, and may be abandoned at any step. */
  refine(source: Transmitter, lossDb: Float32Array): Steps;
}

/** The derivatives of a link's loss with respect to the fitted parameters. */
interface CalibrationTerms {
  /** With respect to the path loss exponent. */
  exponent?: number;
  /** With respect to each material's loss, by the material's index in the scenario. */
  materials?: ReadonlyMap<number, number>;
}
