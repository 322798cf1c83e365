import { formatPercent } from '../../base/format';
import { hasDemand } from '../../capacity/traffic';
import { DIRECTIONS, type Direction } from '../../link/levels';
import { overbooksTime } from '../../model/bands';
import type { Scenario } from '../../model/schema';
import type { Requirement } from './requirement';

function needsRate({ targets, floors }: Scenario, direction: Direction): boolean {
  const all = [targets, ...floors.flatMap(({ zones }) => zones.flatMap((zone) => zone.targets ?? []))];
  return hasDemand(floors, direction) || all.some((each) => each[`${direction}Mbps`] > 0);
}

/** With rates required in both directions, shares that no TDD pattern has could pass a design that cannot be built. */
export const timeShares: Requirement = {
  title: 'TDD pattern',
  judge({ scenario }) {
    const { radio } = scenario;
    if (!overbooksTime(radio) || !DIRECTIONS.every((direction) => needsRate(scenario, direction))) return [];
    const total = formatPercent(radio.downlinkShare + radio.uplinkShare);
    const text = `The downlink and uplink shares add up to ${total} of the time, so the cells cannot give both of the predicted rates. Choose a TDD pattern.`;
    return [{ floor: null, status: 'missing', text }];
  },
};
