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
  // A user 1 m from a cell arrives at about -76 dBm, srsRAN's default P0, which is enough for the highest modulation.
  // Distant users arrive weaker, since α is under 1, and so interfere less with other cells.
  radio: { ...USUAL_EQUIPMENT.nr, uplinkTargetDbm: -68, uplinkCompensation: 0.8, cellNoiseFigureDb: 7 },
  targets: TARGET_PRESETS.Standard,
  cellTypes: DEFAULT_CELL_TYPES.map(withUsualLimits),
} satisfies Partial<ScenarioInput>;

export function newScenario(building: Omit<ScenarioInput, keyof typeof NEW_SETTINGS>): Scenario {
  return readScenario({ ...building, ...NEW_SETTINGS });
}
