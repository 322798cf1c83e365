import type { ImportOptions } from '@shared/features/importing/preview';
import type { Findings } from './findings';

export function warnOfSheetOptions({ wallLayers, crop }: ImportOptions, findings: Findings): void {
  if (wallLayers?.length || crop)
    findings.warn('Layers and a crop apply only to drawings, and were ignored.');
}
