import { greatestIndex } from 'd3-array';
import { formatBeside, formatRate } from '../../base/format';
import type { Capacity, DirectionCapacity, Service } from '../../capacity/results';
import {
  fixedCell,
  numeric,
  percentCell,
  rateCell,
  tableOf,
  type ColumnOf,
  type Table,
  type TableCell,
} from '../../figures/figures';
import { DIRECTIONS, type Direction } from '../../link/levels';
import { allCells, floorUsers, ownCells, totalUsers } from '../../model/queries';
import type { Floor, Scenario, Zone } from '../../model/schema';
import { shortZones } from '../verdict/demand';

// What the design as configured carries at its users' stated demand. Every screen, command and report shows these tables.

export const DIRECTION_NAMES: Record<Direction, string> = { downlink: 'Downlink', uplink: 'Uplink' };

const HELP = {
  demandMet: 'The share of the users with a demand who get it.',
  speedTest: 'The rate that half the users reach in a speed test, while the others draw their demand.',
  edge: 'The rate that 95% of the users reach in that speed test.',
  load: 'The share of the cell’s airtime that its users’ demand needs. Above 100% the cell is overloaded.',
  stress: 'The load if every neighbour sent all the time.',
};

const NO_DEMAND: TableCell = { text: 'no demand', tone: 'muted' };

const hasDemand = ({ demandMetShare }: Service): boolean => demandMetShare !== null;

/** The figure is marked if one of the `zones` that it covers fails the demand check. By default it covers them all. */
export function demandMetCell(
  scenario: Scenario,
  capacity: DirectionCapacity,
  { demandMetShare }: Service = capacity,
  zones?: readonly Zone[],
): TableCell {
  if (demandMetShare === null) return NO_DEMAND;
  const isShort = scenario.floors
    .flatMap((_, floor) => shortZones(scenario, floor, capacity))
    .some(({ zone }) => zones?.includes(zone) ?? true);
  return {
    ...percentCell(demandMetShare),
    text: formatBeside(demandMetShare, 1),
    ...(isShort && { tone: 'bad' }),
  };
}

function loadCell(load: number): TableCell {
  return { ...percentCell(load), text: formatBeside(load, 1, 0), ...(load > 1 && { tone: 'bad' }) };
}

/** The load of the busiest cell, with that cell's name. */
export function highestLoadCell(scenario: Scenario, capacity: DirectionCapacity): TableCell {
  if (!hasDemand(capacity)) return NO_DEMAND;
  const busiest = greatestIndex(capacity.loads) ?? 0;
  return { ...loadCell(capacity.loads[busiest]), note: allCells(scenario)[busiest].name };
}

/** The users of the building, of a floor or of a zone. */
interface UserRow {
  name: string;
  users: number;
  zone?: Zone;
  floor?: Floor;
  serviceIn: (capacity: DirectionCapacity) => Service | null;
}

/** A floor or a zone is left out if it has no users, or if the row above it already stands for the same users. */
function userRows(scenario: Scenario): UserRow[] {
  const users = totalUsers(scenario);
  const parts = scenario.floors.flatMap((floor, f): UserRow[] => {
    const zones = floor.zones.map((zone, z): UserRow => ({
      name: scenario.floors.length > 1 ? `${floor.name}: ${zone.name}` : zone.name,
      users: zone.users,
      zone,
      serviceIn: (capacity) => capacity.zones[f][z],
    }));
    const occupied = zones.filter((zone) => zone.users > 0);
    if (occupied.length < 2 || floorUsers(floor) === users) return occupied;
    return [
      { name: floor.name, users: floorUsers(floor), floor, serviceIn: ({ floors }) => floors[f] },
      ...occupied,
    ];
  });
  return parts.length === 1 ? parts : [{ name: 'All users', users, serviceIn: (all) => all }, ...parts];
}

/** The demand that is met and the speed test, in both directions, for the building, each floor and each zone. */
function serviceTable(scenario: Scenario, capacity: Capacity): Table {
  const columnsOf = (direction: Direction): ColumnOf<UserRow>[] => {
    const column = (
      [label, unit, help]: string[],
      cell: (service: Service, row: UserRow) => TableCell,
    ): ColumnOf<UserRow> => [
      numeric(`${DIRECTION_NAMES[direction]} ${label}`, unit, help),
      (row) => {
        const service = row.serviceIn(capacity[direction]);
        return service && cell(service, row);
      },
    ];
    return [
      column(['demand met', '%', HELP.demandMet], (service, { zone, floor }) => {
        const demandMbps = zone?.[direction === 'downlink' ? 'demandMbps' : 'uplinkDemandMbps'];
        const cell = demandMetCell(scenario, capacity[direction], service, zone ? [zone] : floor?.zones);
        return { ...cell, ...(demandMbps ? { note: `${demandMbps} Mbit/s each` } : {}) };
      }),
      column(['speed test', 'Mbit/s', HELP.speedTest], ({ speedTest }) => rateCell(speedTest.medianMbps)),
      column(['at the edge', 'Mbit/s', HELP.edge], ({ speedTest }) => rateCell(speedTest.edgeMbps)),
    ];
  };
  return tableOf(userRows(scenario), {
    id: 'capacity',
    title: 'Capacity at the stated demand',
    caption:
      'The speed test is what the median user measures while all others draw their demand; 95% of users measure more than the edge rate.',
    columns: [
      ['Where', ({ name }) => name],
      [numeric('Users'), ({ users }) => fixedCell(users, 0)],
      ...DIRECTIONS.flatMap(columnsOf),
    ],
  });
}

/** Each cell's load in the directions that have a demand, or null if neither has. */
function loadTable(scenario: Scenario, capacity: Capacity): Table | null {
  const directions = DIRECTIONS.filter((direction) => hasDemand(capacity[direction]));
  if (directions.length === 0) return null;
  const cells = scenario.floors.flatMap((floor) => ownCells(floor).map(({ name }) => ({ name, floor })));
  return tableOf(cells, {
    id: 'loads',
    title: 'Load of each cell',
    caption:
      'The load is the share of a cell’s airtime that the stated demand needs, while each neighbour interferes for the share that it sends. In the stress case, every neighbour sends all the time.',
    columns: [
      ['Cell', ({ name }) => name],
      scenario.floors.length > 1 && ['Floor', ({ floor }) => floor.name],
      ...directions.flatMap((direction): ColumnOf<unknown>[] => {
        const [name, { loads, stressLoads }] = [DIRECTION_NAMES[direction], capacity[direction]];
        return [
          [numeric(`${name} load`, '%', HELP.load), (_, cell) => loadCell(loads[cell])],
          [
            numeric(`${name}, stress case`, '%', HELP.stress),
            (_, cell) => ({ ...percentCell(stressLoads[cell], 0), tone: 'muted' }),
          ],
        ];
      }),
    ],
  });
}

/** There are no tables for a design without users or cells, whose capacity is null. */
export function capacityTables(scenario: Scenario, capacity: Capacity | null | undefined): Table[] {
  if (!capacity) return [];
  return [serviceTable(scenario, capacity), loadTable(scenario, capacity)].filter((table) => table !== null);
}

/** The capacity in a sentence or two. */
export function describeCapacity({ downlink, uplink }: Capacity): string {
  const speeds = `a median of ${formatRate(downlink.speedTest.medianMbps)} Mbit/s down and ${formatRate(uplink.speedTest.medianMbps)} up`;
  const met = Object.entries({ downlink, uplink }).flatMap(([direction, { demandMetShare }]) =>
    demandMetShare === null ? [] : `the ${direction} demand of ${formatBeside(demandMetShare, 1)} of users`,
  );
  return met.length === 0
    ? `No demand is stated. In an otherwise idle network, a speed test shows ${speeds}.`
    : `The cells meet ${met.join(' and ')}. At that demand, a speed test shows ${speeds}.`;
}
