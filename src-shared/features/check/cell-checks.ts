import { counted, formatPercent, listed } from '../../base/format';
import { formatArea, type LengthUnit } from '../../base/lengths';
import type { Loads } from '../../capacity/results';
import { DIRECTIONS } from '../../link/levels';
import type { Cell, Scenario } from '../../model/schema';
import { assessDesign } from '../verdict/assess';
import type { DesignCheck } from './context';
import { meetsTargets, type Outage } from './outages';

/** Fewer users than this round to zero, and are not mentioned. */
const MIN_USERS = 0.5;
/** A load below this rounds to 0%, and is not mentioned. */
const MIN_LOAD = 0.005;
/** Each candidate for removal takes a whole verdict, so only the most promising are tried, and only one in a large design. */
const REMOVALS_TRIED = { max: 4, largeAboveCells: 24 };

function highestLoad(capacity: Loads | null): number {
  return capacity ? Math.max(...DIRECTIONS.flatMap((direction) => capacity[direction].loads)) : 0;
}

function without(scenario: Scenario, removed: Cell): Scenario {
  const floors = scenario.floors.map((floor) => ({
    ...floor,
    cells: floor.cells.filter((cell) => cell !== removed),
    survey: floor.survey?.filter(({ cell }) => cell !== removed.id),
  }));
  return { ...scenario, floors };
}

/** The outages' estimates choose the candidates, the one that loses the least area first. The verdict without each one decides. */
export const redundantCells: DesignCheck = {
  title: 'Redundant cells',
  explanation: 'Any one of these cells can be removed. Check again before removing another.',
  layer: 'server',
  find: ({ scenario, cells, unit, task }) =>
    cells
      .filter(({ outage }) => outage.targetsMet && outage.droppedUsers < MIN_USERS)
      .filter(({ loadsWithout }) => highestLoad(loadsWithout) <= 1)
      .sort(
        (a, b) =>
          a.outage.lostM2 - b.outage.lostM2 || highestLoad(a.loadsWithout) - highestLoad(b.loadsWithout),
      )
      .slice(0, cells.length > REMOVALS_TRIED.largeAboveCells ? 1 : REMOVALS_TRIED.max)
      .flatMap(({ cell, place, outage: { lostM2 } }) => {
        const { verdict, capacity } = assessDesign(without(scenario, cell), task);
        if (verdict === 'fail') return [];
        const load = highestLoad(capacity);
        const busiest = load >= MIN_LOAD ? `, and the busiest cell has ${formatPercent(load, 0)} load` : '';
        const loss =
          lostM2 > 0 ? ` A further ${formatArea(Math.max(1, lostM2), unit)} would be below target.` : '';
        const text = `${cell.name} could be removed: no check fails without it${busiest}.${loss}`;
        return { text, place, areaM2: lostM2 };
      }),
};

function describeLoss({ lostM2, lostUsers }: Outage, unit: LengthUnit): string {
  if (lostM2 === 0) return 'no area falls below target';
  const users = lostUsers >= MIN_USERS ? ` with about ${counted(Math.round(lostUsers), 'user')}` : '';
  return `${formatArea(Math.max(1, lostM2), unit)}${users} falls below target`;
}

export const cellOutages: DesignCheck = {
  title: 'If a cell fails',
  layer: 'server',
  find({ scenario, floors, cells, capacity, unit }) {
    const maps = floors.map(({ map }) => map);
    const targetsMet = meetsTargets(maps, scenario.targets);
    return cells
      .toSorted((a, b) => b.outage.lostM2 - a.outage.lostM2)
      .map(({ cell, place, outage, loadsWithout }) => {
        const { droppedUsers, takeoverCell } = outage;
        const overloads = DIRECTIONS.map((direction) => {
          const [before, after] = [capacity, loadsWithout].map((each) => each?.[direction].loads ?? []);
          const names = cells.flatMap((other, i) => (before[i] <= 1 && after[i] > 1 ? other.cell.name : []));
          return names.length > 0 && `The outage overloads the ${direction} of ${listed(names)}.`;
        });
        const sentences = [
          `Without ${cell.name}, ${describeLoss(outage, unit)}.`,
          droppedUsers >= MIN_USERS && `Service ends for about ${counted(Math.round(droppedUsers), 'user')}.`,
          takeoverCell >= 0 && `${cells[takeoverCell].cell.name} takes over the largest part of its area.`,
          ...overloads,
          targetsMet && !outage.targetsMet && 'The design then misses its targets.',
        ];
        return { text: sentences.filter(Boolean).join(' '), place, areaM2: outage.lostM2 };
      });
  },
};
