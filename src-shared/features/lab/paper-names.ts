import { counted } from '../../base/format';
import type { Pricing } from '../../solver/paper/algorithms/settings';
import { UTILITIES, type Method, type PaperSettings, type Utility } from './paper-study';
import { EXTRA_NOISE_DB } from './umi';

export const UTILITY_NAMES = Object.keys(UTILITIES) as Utility[];
export const PRICING_NAMES: Record<Pricing, string> = {
  none: 'Self',
  power: 'P',
  precoder: 'Q',
  joint: 'Joint',
};

export function paperRunName({ drops, subbands, umi: { extraNoiseDb } }: PaperSettings): string {
  const isThermal = extraNoiseDb === EXTRA_NOISE_DB.thermal;
  const noise = isThermal ? 'thermal noise' : `noise ${extraNoiseDb} dB above thermal`;
  return `The paper: ${counted(drops, 'drop')}, ${noise}${subbands > 1 ? `, ${subbands} sub-bands` : ''}`;
}

export function methodName(method: Method): string {
  if (method === 'global' || method === 'best') return method === 'best' ? 'Best found' : 'Multi-start NLGS';
  const [algorithm, pricing] = method.split('-');
  return `${algorithm.toUpperCase()} ${PRICING_NAMES[pricing as Pricing]}`;
}
