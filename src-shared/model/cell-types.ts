import type { CellType } from './equipment-schema';
import type { Cell, Scenario } from './schema';

export const BUILT_IN_ANTENNAS = {
  isotropic: 'Isotropic',
  'ceiling-omni': 'Ceiling omni, 3 dBi',
  'wall-panel': 'Wall panel, 7 dBi',
  '3gpp-element': '38.901 element, 8 dBi',
} as const;

export type BuiltInAntenna = keyof typeof BUILT_IN_ANTENNAS;

export const MOUNTINGS = [
  ['upright', 'Upright'],
  ['facing-down', 'Facing down'],
  ['inverted', 'Upside down'],
] as const;

/** Each antenna that a cell can have, as its id and name. */
export function antennaChoices({ antennas }: Pick<Scenario, 'antennas'>): [id: string, name: string][] {
  return [
    ...Object.entries(BUILT_IN_ANTENNAS),
    ...antennas.map(({ id, name }): [string, string] => [id, name]),
  ];
}

export function antennaName(scenario: Pick<Scenario, 'antennas'>, antenna: string): string {
  return antennaChoices(scenario).find(([id]) => id === antenna)?.[1] ?? antenna;
}

/** Generic types at 3GPP's home and local-area powers, and one above. They are not real products, so they have no cost. */
export const DEFAULT_CELL_TYPES: readonly CellType[] = [
  { id: 'home', name: 'Home cell', powerDbm: 20, txAntennas: 2, antenna: 'isotropic' },
  { id: 'ceiling-2', name: 'Ceiling cell, 2 antennas', powerDbm: 24, txAntennas: 2, antenna: 'ceiling-omni' },
  { id: 'ceiling-4', name: 'Ceiling cell, 4 antennas', powerDbm: 24, txAntennas: 4, antenna: 'ceiling-omni' },
  { id: 'wall-2', name: 'Wall cell, 2 antennas', powerDbm: 24, txAntennas: 2, antenna: 'wall-panel' },
  { id: 'hall-4', name: 'Hall cell, 4 antennas', powerDbm: 30, txAntennas: 4, antenna: '3gpp-element' },
];

/** The settings that a cell inherits from its type. */
export function settingsOfType({ id, powerDbm, txAntennas, antenna }: CellType): Partial<Cell> {
  return { type: id, powerDbm, txAntennas, antenna };
}

/** [carrier] the share of its power that a cell is set to send. */
export function carrierShares(
  { carrierBackoffDb }: Pick<Cell, 'carrierBackoffDb'>,
  carriers: number,
): number[] {
  return Array.from({ length: carriers }, (_, m) => {
    const backoffDb = carrierBackoffDb?.[m];
    return backoffDb === null ? 0 : 10 ** (-(backoffDb ?? 0) / 10) / carriers;
  });
}
