import { readScenario } from '../loading/read-scenario';
import { DEFAULT_CELL_TYPES } from '../model/cell-types';
import type { CellType, Scenario, ScenarioInput } from '../model/schema';
import { USUAL_EQUIPMENT } from '../model/technologies';
import { TARGET_PRESETS } from './presets';

/** A generic cell sends a layer on each antenna, receives up to two, and can be turned down by 20 dB. */
function withUsualLimits(type: CellType): CellType {
  return { ...type, downlinkLayers: type.txAntennas, uplinkLayers: 2, minPowerDbm: type.powerDbm - 20 };
}

/** What new projects and imports start from. The schema's own defaults cannot improve, because saved files rely on them. */
export const NEW_SETTINGS = {
  // P0 is srsRAN's default. It lets a user near a cell reach the highest modulation.
  radio: { ...USUAL_EQUIPMENT.nr, uplinkTargetDbm: -76, cellNoiseFigureDb: 7 },
  targets: TARGET_PRESETS.Standard,
  cellTypes: DEFAULT_CELL_TYPES.map(withUsualLimits),
} satisfies Partial<ScenarioInput>;

export function newScenario(building: Omit<ScenarioInput, keyof typeof NEW_SETTINGS>): Scenario {
  return readScenario({ ...building, ...NEW_SETTINGS });
}
