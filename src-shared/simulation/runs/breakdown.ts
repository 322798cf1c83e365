import { group, sum } from 'd3-array';
import { percentiles } from '../../maths/statistics';
import { allCells } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import type { Strategy } from '../strategies/strategies';
import { outcomeOf, type DropResult, type DropUser } from './floor-run';

/** More dots than this would hide each other and the plan. */
const MAX_DOTS_PER_FLOOR = 1500;

/** A user whose `cell` is its serving cell under the strategy. */
export interface RatedUser extends DropUser {
  rateMbps: number;
}

/** A group of a run's users. The counts and the total are means over drops, so they add up across groups. */
export interface UserGroup {
  users: number;
  unservedUsers: number;
  totalRateMbps: number;
  /** The rates are null if the group has no users. */
  rates: { meanMbps: number; medianMbps: number; edgeMbps: number } | null;
}

export interface Breakdown {
  strategy: Strategy;
  all: UserGroup;
  /** [cell] */
  cells: UserGroup[];
  unserved: UserGroup;
  /** [floor][zone] */
  zones: UserGroup[][];
  /** [floor] */
  floors: UserGroup[];
  /** [floor] the users to draw on the map, who come from the run's first `drops` drops. */
  dots: { drops: number; users: RatedUser[] }[];
}

function ratedUsers(drop: DropResult, strategy: Strategy): RatedUser[] {
  const { ratesMbps, servingCells } = outcomeOf(drop, strategy);
  return drop.users.map((user, k) => ({
    ...user,
    cell: servingCells?.[k] ?? user.cell,
    rateMbps: ratesMbps[k],
  }));
}

function describeGroup(users: readonly RatedUser[], drops: number): UserGroup {
  if (users.length === 0) return { users: 0, unservedUsers: 0, totalRateMbps: 0, rates: null };
  const ratesMbps = users.map(({ rateMbps }) => rateMbps);
  const sumMbps = sum(ratesMbps);
  const { 5: edgeMbps, 50: medianMbps } = percentiles(ratesMbps);
  return {
    users: users.length / drops,
    unservedUsers: users.filter(({ cell }) => cell < 0).length / drops,
    totalRateMbps: sumMbps / drops,
    rates: { meanMbps: sumMbps / users.length, medianMbps, edgeMbps },
  };
}

/** Groups the users of all drops by serving cell, by zone and by floor. */
export function breakDown(scenario: Scenario, drops: readonly DropResult[], strategy: Strategy): Breakdown {
  const users = drops.flatMap((drop) => ratedUsers(drop, strategy));
  const describe = (members: RatedUser[] = []): UserGroup => describeGroup(members, drops.length);
  const byCell = group(users, ({ cell }) => cell);
  const byFloor = scenario.floors.map((_, index) => users.filter(({ floor }) => floor === index));
  return {
    strategy,
    all: describe(users),
    cells: allCells(scenario).map((_, cell) => describe(byCell.get(cell))),
    unserved: describe(byCell.get(-1)),
    zones: scenario.floors.map(({ zones }, floor) => {
      const byZone = group(byFloor[floor], ({ zone }) => zone);
      return zones.map((_, zone) => describe(byZone.get(zone)));
    }),
    floors: byFloor.map((floorUsers) => describe(floorUsers)),
    dots: byFloor.map((floorUsers) => {
      const usersPerDrop = floorUsers.length / drops.length;
      const shown = Math.min(drops.length, Math.max(1, Math.floor(MAX_DOTS_PER_FLOOR / usersPerDrop)));
      return { drops: shown, users: floorUsers.slice(0, shown * usersPerDrop) };
    }),
  };
}
