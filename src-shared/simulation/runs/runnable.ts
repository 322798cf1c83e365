import { range } from 'd3-array';
import { InputError } from '../../base/errors';
import { evenSubbands, maskedSubbands } from '../../link/subbands';
import { LIMITS } from '../../model/limits';
import { allCells, everyCell, floorUsers, totalUsers } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import { dropUsers } from '../drops/users';
import { MOVING_LINKS } from '../slots/moving-channels';
import { slotMsOf, windowOf } from '../slots/timing';
import { FILE_BITS } from '../slots/traffic';
import type { RunSettings } from '../strategies/run-settings';
import { isPlanned, usesSubbands } from '../strategies/strategies';

/** The number of complex entries in one drop's channel matrices. */
export function channelEntries(scenario: Scenario): number {
  const { radio } = scenario;
  const txAntennas = allCells(scenario).reduce((sum, cell) => sum + (cell.txAntennas ?? radio.txAntennas), 0);
  return txAntennas * totalUsers(scenario) * radio.rxAntennas * radio.carriers;
}

/** Why the slot-level check that the settings ask for would not fit in memory, or null if it fits. */
function slotCheckFault(scenario: Scenario, { slots, traffic, loadMbps }: RunSettings): string | null {
  if (slots === 0) return null;
  const movingShare = Math.min(1, MOVING_LINKS / allCells(scenario).length);
  if (movingShare * channelEntries(scenario) > LIMITS.movingChannelEntries)
    return 'it is too large to check slot by slot. Use fewer users, antennas or carriers.';
  const offeredMbps = traffic === 'full-buffer' ? 0 : (loadMbps ?? 0) * totalUsers(scenario);
  const files = (1000 * offeredMbps * windowOf(slots).limit * slotMsOf(scenario.radio)) / FILE_BITS;
  return files > LIMITS.filesPerDrop
    ? `its load would bring over ${LIMITS.filesPerDrop} files a drop. Lower the load or the slots.`
    : null;
}

/** Why a scenario could not hold the masks that the settings ask for beside those of its external cells, or null if it could. */
function maskPlanFault(scenario: Scenario, { strategies, subbands }: RunSettings): string | null {
  if (!strategies.filter(isPlanned).some(usesSubbands)) return null;
  const { radio } = scenario;
  const external = everyCell(scenario).filter((cell) => cell.external);
  const partsWith = (count: number): number =>
    maskedSubbands(radio, [...external, { maskDb: [evenSubbands(radio, count).map(() => 0)] }]).length;
  if (partsWith(subbands) <= LIMITS.subbands) return null;
  const fitting = range(subbands - 1, 0, -1).find((count) => partsWith(count) <= LIMITS.subbands);
  return `masks of ${subbands} sub-bands and those of the external cells would cut a carrier into ${partsWith(subbands)} parts, and the limit is ${LIMITS.subbands}. Use another number of sub-bands, such as ${fitting}.`;
}

/** Throws an error that names the cause if the scenario cannot be run, or cannot be run with the given settings. */
export function checkRunnable(scenario: Scenario, settings?: RunSettings): void {
  const refuse = (reason: string): never => {
    throw new InputError(`Cannot run "${scenario.name}": ${reason}`);
  };
  const users = totalUsers(scenario);
  if (allCells(scenario).length === 0) refuse('it has no cells. Place at least one cell.');
  if (users === 0) refuse('it has no users. Draw a zone and give it users.');
  if (users > LIMITS.users) refuse(`it has ${users} users, and the limit is ${LIMITS.users}.`);
  for (const floor of scenario.floors) {
    const count = floorUsers(floor);
    if (count > LIMITS.usersPerFloor)
      refuse(`"${floor.name}" has ${count} users, and the limit for a floor is ${LIMITS.usersPerFloor}.`);
    if (floor.picture?.scaled === false)
      refuse(`the picture of "${floor.name}" has no scale yet. Set it from two points.`);
  }
  if (channelEntries(scenario) > LIMITS.channelEntries)
    refuse('its channels would not fit in memory. Use fewer cells, users, antennas or carriers.');
  const fault = settings && (slotCheckFault(scenario, settings) ?? maskPlanFault(scenario, settings));
  if (fault) refuse(fault);
  // Placing the users throws if a zone has no room for its users.
  dropUsers(scenario, 0, 0);
}
