import { formatFixed } from '../base/format';
import type { Material, Radio, WallSlab } from '../model/schema';

type Substance = { name: string; permittivity: number; c: number; d: number };

/** ITU-R P.2040-3 table 3: the permittivity ε', and c and d of the conductivity σ = c·f^d [S/m], with f in GHz. */
export const SUBSTANCES: Record<WallSlab['substance'], Substance> = {
  concrete: { name: 'Concrete', permittivity: 5.24, c: 0.0462, d: 0.7822 },
  brick: { name: 'Brick', permittivity: 3.91, c: 0.0238, d: 0.16 },
  plasterboard: { name: 'Plasterboard', permittivity: 2.73, c: 0.0085, d: 0.9395 },
  wood: { name: 'Wood', permittivity: 1.99, c: 0.0047, d: 1.0718 },
  glass: { name: 'Glass', permittivity: 6.31, c: 0.0036, d: 1.3394 },
  'ceiling-board': { name: 'Ceiling board', permittivity: 1.48, c: 0.0011, d: 1.075 },
  chipboard: { name: 'Chipboard', permittivity: 2.58, c: 0.0217, d: 0.78 },
  plywood: { name: 'Plywood', permittivity: 2.71, c: 0.33, d: 0 },
  marble: { name: 'Marble', permittivity: 7.074, c: 0.0055, d: 0.9262 },
  metal: { name: 'Metal', permittivity: 1, c: 1e7, d: 0 },
};

/** The loss is capped, because real walls leak at seams and edges long before they reach metal's theoretical loss. */
const MAX_SLAB_LOSS_DB = 60;
const LIGHT_MM_PER_NS = 299.792458;

type Complex = [re: number, im: number];

const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
const oneMinus = ([a, b]: Complex): Complex => [1 - a, -b];
const polar = (radius: number, angle: number): Complex => [
  radius * Math.cos(angle),
  radius * Math.sin(angle),
];

/** P.2040 eqs. (37), (43) and (44) at normal incidence: T = (1 - r²) e^(-jq) / (1 - r² e^(-2jq)). */
export function slabLossDb({ substance, thicknessMm, leaves }: WallSlab, frequencyMHz: number): number {
  const { permittivity, c, d } = SUBSTANCES[substance];
  const gigahertz = frequencyMHz / 1000;
  const imaginaryPermittivity = (17.975 * c * gigahertz ** d) / gigahertz;
  const [sRe, sIm] = polar(
    Math.sqrt(Math.hypot(permittivity, imaginaryPermittivity)),
    Math.atan2(-imaginaryPermittivity, permittivity) / 2,
  );
  const reflection = times([1 - sRe, -sIm], polar(1 / Math.hypot(1 + sRe, sIm), -Math.atan2(sIm, 1 + sRe)));
  const squared = times(reflection, reflection);
  const phase = (2 * Math.PI * thicknessMm * gigahertz) / LIGHT_MM_PER_NS;
  const echo = times(squared, polar(Math.exp(2 * phase * sIm), -2 * phase * sRe));
  const transmission =
    (Math.hypot(...oneMinus(squared)) * Math.exp(phase * sIm)) / Math.hypot(...oneMinus(echo));
  return Math.min(MAX_SLAB_LOSS_DB, -20 * leaves * Math.log10(transmission));
}

function interpolate(curve: [number, number][], x: number): number {
  const sorted = curve.toSorted((a, b) => a[0] - b[0]);
  const next = sorted.findIndex(([at]) => at > x);
  if (next <= 0) return sorted[next === 0 ? 0 : sorted.length - 1][1];
  const [[x0, y0], [x1, y1]] = [sorted[next - 1], sorted[next]];
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}

/** The loss of crossing one wall, at any angle. */
export function materialLossDb({ lossDb, slab, lossByFrequency }: Material, frequencyMHz: number): number {
  if (lossDb !== undefined) return lossDb;
  return slab ? slabLossDb(slab, frequencyMHz) : interpolate(lossByFrequency ?? [[0, 0]], frequencyMHz);
}

/** The loss at 3.5 GHz, for comparing materials before the frequency is known. */
export function nominalLossDb(material: Material): number {
  return Number(materialLossDb(material, 3500).toFixed(1));
}

export function describeLoss(material: Material, { frequencyMHz }: Radio): string {
  return `${formatFixed(materialLossDb(material, frequencyMHz), 1)} dB`;
}
