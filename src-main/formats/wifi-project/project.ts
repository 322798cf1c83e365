import { InputError } from '@shared/base/errors';
import type { ImportFormat } from '@shared/features/importing/file-kinds';
import type { Point } from '@shared/geometry/point';
import { LIMITS } from '@shared/model/limits';
import type { Findings } from '../building/findings';
import type { MaterialDraft } from '../building/materials';
import { checkPicture, type PictureSize } from '../pictures/decode';

// A Wi-Fi planning project, in the form that the Ekahau and OpenIntent readers both produce.

interface PlanImage extends PictureSize {
  id: string;
  bytes: Uint8Array;
}

/** Heights above the floor. */
export interface HeightRange {
  bottomM?: number;
  topM?: number;
}

export interface PlanArea {
  name?: string;
  polygon: Point[];
}

export interface AccessPoint {
  name: string;
  at: Point;
  heightM?: number;
  powerDbm?: number;
  azimuthDeg?: number;
  /** The tilt is positive upward, as in both formats. */
  uptiltDeg?: number;
}

/** One floor. Its points are in the file's own units and axes. */
export interface Plan {
  name: string;
  width: number;
  height: number;
  /** Absent if the project has no scale for this floor. */
  metresPerUnit?: number;
  ceilingM?: number;
  slabLossDb?: number;
  image?: PlanImage;
  outline?: Point[];
  /** Whether the outline stands in for one that the project does not give. */
  outlineGuessed?: boolean;
  walls: (HeightRange & { from: Point; to: Point; material: MaterialDraft })[];
  obstacles: (HeightRange & PlanArea & { lossDbPerM?: number })[];
  zones: PlanArea[];
  exclusions: PlanArea[];
  openings: PlanArea[];
  notes: { at: Point; text: string }[];
  accessPoints: AccessPoint[];
  /** Alignment points. Points with the same key on different floors lie above one another. */
  markers: Map<string, Point>;
}

export interface Project {
  format: ImportFormat;
  fileName: string;
  name?: string;
  yDown: boolean;
  /** The floors, from the lowest up. */
  plans: Plan[];
  accessPoints: number;
  findings: Findings;
}

export const NO_FLOOR = 'are on a floor plan that the project lacks';
export const NO_AREA_LOSS =
  'Attenuation areas with no loss in the project were given the default loss of an obstacle.';

export function emptyPlan(name: string, width: number, height: number): Plan {
  const lists = { walls: [], obstacles: [], zones: [], exclusions: [], openings: [], notes: [] };
  return { name, width, height, ...lists, accessPoints: [], markers: new Map() };
}

/** A floor's walls are worth having without its picture, so a bad picture is only reported. */
export function planImage(
  id: string,
  planName: string,
  read: (() => Uint8Array) | undefined,
  findings: Findings,
): PlanImage | undefined {
  try {
    if (!read) throw new InputError('it is not in the file.');
    const bytes = read();
    return { id, bytes, ...checkPicture({ name: 'it cannot be read', bytes }) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    findings.skip('pictures', read ? 'are damaged, too large, or not PNG or JPEG' : 'are not in the file');
    findings.warn(`"${planName}" has no picture, since ${error.message}`);
    return undefined;
  }
}

export function checkFloorCount(count: number, findings: Findings): void {
  if (count > LIMITS.floors)
    throw new InputError(`there are ${count} floors, and the limit is ${LIMITS.floors}.`);
  const { causes } = findings;
  if (count === 0)
    throw new InputError(`the project has no floor plan that can be read${causes && `: ${causes}`}.`);
}
