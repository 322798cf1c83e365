import type { ImportOptions } from '@shared/features/importing/preview';
import { LIMITS } from '@shared/model/limits';
import type { Findings } from './findings';

// Rules that the importers of buildings share.

/** An element that begins higher than this is skipped, because a scenario's walls all stand on the floor. */
export const HEADROOM_M = 2;
export const OVERHEAD = `begin more than ${HEADROOM_M} m above the floor`;

/** The name for a scenario that is made from a file: the file's name without its folder and ending. */
export function nameOfFile(fileName: string): string | undefined {
  return fileName.replace(/^.*[\\/]|\.\w+$/g, '').slice(0, LIMITS.nameLength) || undefined;
}

/** For formats that are not drawings: warns that the options which only drawings have were ignored. */
export function warnOfDrawingOptions({ wallLayers, crop }: ImportOptions, findings: Findings): void {
  if (wallLayers?.length || crop)
    findings.warn('Layers and a crop apply only to drawings, and were ignored.');
}
