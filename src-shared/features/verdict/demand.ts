import { max } from 'd3-array';
import { formatBeside, formatPercent, formatSetPercent, listed } from '../../base/format';
import type { DirectionCapacity } from '../../capacity/results';
import { hasDemand } from '../../capacity/traffic';
import { DIRECTIONS, type Direction } from '../../link/levels';
import { MAX_LOAD } from '../../link/load';
import { splitByFloor, ownCells, totalUsers } from '../../model/queries';
import type { Floor, Scenario, Zone } from '../../model/schema';
import { placeOfArea, placeOfCells, type Judgement, type Requirement } from './requirement';

/** Loads are capped for each user, so a very high one says only that the cell is far from enough. */
function describeLoad(load: number): string {
  return load >= MAX_LOAD ? `over ${formatPercent(MAX_LOAD, 0)} load` : `${formatBeside(load, 1, 0)} load`;
}

/** The zones of a floor whose demand is met for too few of their users, the worst first. */
export function shortZones(
  scenario: Scenario,
  floor: number,
  capacity: DirectionCapacity,
): { zone: Zone; met: number; required: number }[] {
  return scenario.floors[floor].zones
    .map((zone, i) => ({
      zone,
      met: capacity.zones[floor][i]?.demandMetShare ?? 1,
      required: (zone.targets ?? scenario.targets).share,
    }))
    .filter(({ met, required }) => met < required - 1e-9)
    .sort((a, b) => a.met / a.required - b.met / b.required);
}

function judgeFloor(
  scenario: Scenario,
  index: number,
  direction: Direction,
  capacity: DirectionCapacity,
): Judgement {
  const floor: Floor = scenario.floors[index];
  const loads = splitByFloor(scenario, capacity.loads)[index];
  const overloaded = ownCells(floor)
    .map((cell, i) => ({ cell, load: loads[i] }))
    .filter(({ load }) => load > 1)
    .sort((a, b) => b.load - a.load);
  const short = shortZones(scenario, index, capacity);
  const [maxLoad, metShare] = [max(loads) ?? 0, capacity.floors[index]?.demandMetShare ?? null];
  const subject = `On ${floor.name}, the ${direction} demand`;
  if (overloaded.length + short.length > 0) {
    const cells = overloaded.map(({ cell, load }) => `${cell.name} (${describeLoad(load)})`);
    const zones = short.map(
      ({ zone, met, required }) =>
        `${formatBeside(met, required, 0)} of the users in ${zone.name} (${formatSetPercent(required)} required)`,
    );
    const faults = [
      cells.length > 0 && `overloads ${listed(cells)}`,
      zones.length > 0 && `is met for only ${listed(zones)}`,
    ];
    const mayServeOthers = cells.length > 0 && hasDemand(scenario.floors.toSpliced(index, 1), direction);
    return {
      floor: floor.id,
      status: 'fail',
      text: `${subject} ${faults.filter(Boolean).join(', and ')}.${mayServeOthers ? ' A cell’s load includes any users that it serves on other floors.' : ''}`,
      shortfall: Math.max(1 - 1 / maxLoad, ...short.map(({ met, required }) => 1 - met / required)),
      place:
        overloaded.length > 0
          ? placeOfCells(
              floor,
              overloaded.map(({ cell }) => cell),
            )
          : placeOfArea(floor, short[0].zone.polygon),
      layer: 'server',
    };
  }
  const roomless = floor.zones.filter(
    (zone, i) => hasDemand([{ zones: [zone] }], direction) && !capacity.zones[index][i],
  );
  if (roomless.length > 0)
    return {
      floor: floor.id,
      status: 'missing',
      text: `${subject} could not be checked in ${listed(roomless.map(({ name }) => name))}: there is no room for the users outside excluded areas and openings.`,
      place: placeOfArea(floor, roomless[0].polygon),
    };
  if (metShare === null)
    return {
      floor: floor.id,
      status: 'unstated',
      text: `No zone on ${floor.name} states ${direction} demand.`,
    };
  const busiest = loads.length > 0 ? `, and the busiest cell has ${formatBeside(maxLoad, 1, 0)} load` : '';
  const text = `${subject} is met for ${formatBeside(metShare, 1, 0)} of the users${busiest}.`;
  return { floor: floor.id, status: 'pass', text, shortfall: maxLoad - 1 };
}

export const demand: Requirement = {
  title: 'Demand',
  judge({ scenario, capacity }) {
    if (totalUsers(scenario) === 0)
      return [
        { floor: null, status: 'unstated', text: 'The design has no users, so its load was not checked.' },
      ];
    return DIRECTIONS.flatMap((direction): Judgement[] => {
      if (!hasDemand(scenario.floors, direction))
        return [
          {
            floor: null,
            status: 'unstated',
            text: `No zone states ${direction} demand, so the ${direction} load was not checked.`,
          },
        ];
      if (!capacity)
        return [{ floor: null, status: 'fail', text: `No cell carries the ${direction} demand.` }];
      return scenario.floors.map((_, index) => judgeFloor(scenario, index, direction, capacity[direction]));
    });
  },
};
