import { InputError } from '../../base/errors';
import { LIMITS } from '../../model/limits';
import { allCells, floorUsers, totalUsers } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import { dropUsers } from '../drops/users';

/** The number of complex entries in one drop's channel matrices. */
export function channelEntries(scenario: Scenario): number {
  const { radio } = scenario;
  const txAntennas = allCells(scenario).reduce((sum, cell) => sum + (cell.txAntennas ?? radio.txAntennas), 0);
  return txAntennas * totalUsers(scenario) * radio.rxAntennas * radio.carriers;
}

/** Throws an error that names the cause if the scenario cannot be run. */
export function checkRunnable(scenario: Scenario): void {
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
  // Placing the users throws if a zone has no room for its users.
  dropUsers(scenario, 0, 0);
}
