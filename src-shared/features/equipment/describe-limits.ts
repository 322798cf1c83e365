import { counted } from '../../base/format';
import type { LinkLimits } from '../../link/equipment';
import { MODULATION_NAMES } from '../../model/technologies';

export function describeLimits({ modulation, layers }: LinkLimits): string {
  return `${MODULATION_NAMES[modulation]}, ${counted(layers, 'layer')}`;
}
