import { formatFixed } from './format';

export const METRES_PER = { m: 1, ft: 0.3048 } as const;
export type LengthUnit = keyof typeof METRES_PER;

export function formatLength(metres: number, unit: LengthUnit, decimals = 2): string {
  return `${formatFixed(metres / METRES_PER[unit], decimals)} ${unit}`;
}

export function formatArea(squareMetres: number, unit: LengthUnit): string {
  return `${formatFixed(squareMetres / METRES_PER[unit] ** 2, 0)} ${unit}²`;
}
