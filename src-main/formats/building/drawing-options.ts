import type { ImportOptions } from '@shared/features/importing/preview';
import type { Findings } from './findings';

/** For formats that are not drawings: warns that the options which only drawings have were ignored. */
export function warnOfDrawingOptions({ wallLayers, crop }: ImportOptions, findings: Findings): void {
  if (wallLayers?.length || crop)
    findings.warn('Layers and a crop apply only to drawings, and were ignored.');
}
