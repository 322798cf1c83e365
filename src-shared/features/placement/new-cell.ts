import { greatest } from 'd3-array';
import { InputError } from '../../base/errors';
import { formatFixed } from '../../base/format';
import { eirpBreaches } from '../../link/eirp';
import { equipmentOf } from '../../link/equipment';
import { DEFAULT_CELL_HEIGHT_M, DEFAULT_CELL_POWER_DBM } from '../../loading/read-scenario';
import { antennaChoices, settingsOfType } from '../../model/cell-types';
import { powerDbm } from '../../model/fields';
import { allCells } from '../../model/queries';
import type { Cell, Scenario } from '../../model/schema';
import type { PlacementSettings } from './settings';

const USUAL_TYPE = 'ceiling-2';
const POWER_STEPS_PER_DB = 10;

/** How far the new cells are turned down to meet an EIRP limit. */
export interface PowerCut {
  requestedDbm: number;
  powerDbm: number;
  /** The name of the limit. */
  limit: string;
}

/** The type to start from where there is no cell to copy. A catalogue without the usual ceiling cell gives its first type. */
export function startingType(scenario: Scenario): string | undefined {
  if (allCells(scenario).length > 0) return undefined;
  return (scenario.cellTypes.find(({ id }) => id === USUAL_TYPE) ?? scenario.cellTypes.at(0))?.id;
}

/** The cell that the settings ask for. Placement sets the position, azimuth and height of each copy. */
export function requestedCell(scenario: Scenario, settings: PlacementSettings): Cell {
  const namesEquipment = settings.powerDbm !== undefined || settings.antenna !== undefined;
  const typeId = settings.type ?? (namesEquipment ? undefined : startingType(scenario));
  const type = scenario.cellTypes.find(({ id }) => id === typeId);
  if (typeId !== undefined && !type)
    throw new InputError(
      `The cell type "${typeId}" is unknown; choose one of ${scenario.cellTypes.map(({ id }) => id).join(', ')}.`,
    );
  const example: Partial<Cell> = (type ? settingsOfType(type) : allCells(scenario).at(0)) ?? {};
  const antenna = settings.antenna ?? example.antenna ?? 'isotropic';
  const antennas = antennaChoices(scenario).map(([id]) => id);
  if (!antennas.includes(antenna))
    throw new InputError(`The antenna "${antenna}" is unknown; choose one of ${antennas.join(', ')}.`);
  // The mounting and tilt are copied only along with the antenna that they suit.
  const mounted = antenna === example.antenna ? example : {};
  return {
    id: 'new',
    name: 'New',
    at: [0, 0],
    heightM: DEFAULT_CELL_HEIGHT_M,
    type: example.type,
    txAntennas: example.txAntennas,
    powerDbm: settings.powerDbm ?? example.powerDbm ?? DEFAULT_CELL_POWER_DBM,
    antenna,
    mounting: settings.mounting ?? mounted.mounting ?? 'upright',
    azimuthDeg: 0,
    tiltDeg: mounted.tiltDeg ?? 0,
    offsetDb: 0,
    external: false,
  };
}

/** The cut that brings a cell within the strictest EIRP limit, or null if it needs none. */
export function powerCutOf(scenario: Scenario, cell: Cell): PowerCut | null {
  const breach = greatest(eirpBreaches(scenario, cell), ({ levelDbm, limitDbm }) => levelDbm - limitDbm);
  if (!breach) return null;
  const maxPowerDbm = cell.powerDbm - (breach.levelDbm - breach.limitDbm);
  const steppedDbm = Math.floor(maxPowerDbm * POWER_STEPS_PER_DB + 1e-9) / POWER_STEPS_PER_DB;
  return { requestedDbm: cell.powerDbm, powerDbm: steppedDbm, limit: breach.name };
}

/** The template for new cells: the requested cell, within the EIRP limits. It throws if the cell cannot be set that low. */
export function newCell(
  scenario: Scenario,
  settings: PlacementSettings,
): { cell: Cell; powerCut: PowerCut | null } {
  const requested = requestedCell(scenario, settings);
  const powerCut = powerCutOf(scenario, requested);
  const cell = { ...requested, powerDbm: powerCut?.powerDbm ?? requested.powerDbm };
  const minPowerDbm = Math.max(equipmentOf(scenario, cell).minPowerDbm, powerDbm.minValue ?? -Infinity);
  if (cell.powerDbm >= minPowerDbm) return { cell, powerCut };
  const type = scenario.cellTypes.find(({ id }) => id === cell.type);
  const minimum = `the minimum power of ${type ? `"${type.name}"` : 'a cell'} is ${formatFixed(minPowerDbm, 1)} dBm`;
  const power = `${formatFixed(cell.powerDbm, 1)} dBm`;
  throw new InputError(
    powerCut
      ? `New cells may send at most ${power} under ${powerCut.limit}, but ${minimum}. Choose another type, or an antenna with less gain.`
      : `New cells cannot send ${power}: ${minimum}.`,
  );
}
