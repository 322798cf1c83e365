import { counted, formatPercent } from '../../base/format';
import { formatArea, type LengthUnit } from '../../base/lengths';
import { checkTargets } from '../../coverage/targets';
import { placedCells } from '../../scene/transmitters';
import { clashesOf } from '../pci/conflicts';
import { presentPcis } from '../pci/rules';
import type { DesignCheck } from './context';
import { placeOf } from './finding';
import type { Outage } from './outages';

/** Fewer users than this round to zero, and are not mentioned. */
const MIN_USERS = 0.5;
/** A load below this rounds to 0%, and is not mentioned. */
const MIN_LOAD = 0.005;

export const overloadedCells: DesignCheck = {
  title: 'Overloaded cells',
  explanation: 'Mean loads without coordination, simulated as in a run.',
  layer: 'server',
  listedWhenClear: true,
  find: ({ cells }) =>
    cells
      .filter(({ load }) => load > 1)
      .sort((a, b) => b.load - a.load)
      .map(({ cell, place, load }) => ({
        text: `${cell.name} needs ${formatPercent(load, 0)} of its airtime to meet its users’ demand.`,
        place,
        load,
      })),
};

export const pciConflicts: DesignCheck = {
  title: 'PCI conflicts',
  layer: 'server',
  listedWhenClear: true,
  find({ scenario, relations }) {
    const placed = placedCells(scenario);
    return clashesOf(scenario, relations, presentPcis(scenario)).map(({ text, cells: [first] }) => ({
      text,
      place: placeOf(scenario, placed[first]),
    }));
  },
};

/** The cell whose removal loses the least area comes first. */
export const redundantCells: DesignCheck = {
  title: 'Redundant cells',
  explanation: 'Any one of these cells can be removed. Check again before removing another.',
  layer: 'server',
  listedWhenClear: false,
  find: ({ cells, unit }) =>
    cells
      .filter(({ outage }) => outage.targetsMet && outage.droppedUsers < MIN_USERS)
      .filter(({ outage }) => Math.max(...outage.loads) <= 1)
      .sort((a, b) => a.outage.lostM2 - b.outage.lostM2)
      .map(({ cell, place, outage: { loads, lostM2 } }) => {
        const maxLoad = Math.max(...loads);
        const busiest =
          maxLoad >= MIN_LOAD
            ? `, and the busiest cell needs about ${formatPercent(maxLoad, 0)} of its airtime`
            : '';
        const loss =
          lostM2 > 0 ? ` A further ${formatArea(Math.max(1, lostM2), unit)} would be below target.` : '';
        const text = `${cell.name} could be removed: all targets are met without it${busiest}.${loss}`;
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
  listedWhenClear: false,
  find({ scenario, floors, cells, unit }) {
    const maps = floors.map(({ map }) => map);
    const targetsMet = checkTargets(maps, scenario.targets).every(({ passed }) => passed);
    return cells
      .toSorted((a, b) => b.outage.lostM2 - a.outage.lostM2)
      .map(({ cell, place, outage }) => {
        const { droppedUsers, takeoverCell } = outage;
        const overloaded = cells.filter(({ load }, other) => load <= 1 && outage.loads[other] > 1);
        const sentences = [
          `Without ${cell.name}, ${describeLoss(outage, unit)}.`,
          droppedUsers >= MIN_USERS && `Service ends for about ${counted(Math.round(droppedUsers), 'user')}.`,
          takeoverCell >= 0 && `${cells[takeoverCell].cell.name} takes over the largest part of its area.`,
          overloaded.length > 0 &&
            `The outage overloads ${overloaded.map((other) => other.cell.name).join(', ')}.`,
          targetsMet && !outage.targetsMet && 'The design then misses its targets.',
        ];
        return { text: sentences.filter(Boolean).join(' '), place, areaM2: outage.lostM2 };
      });
  },
};
