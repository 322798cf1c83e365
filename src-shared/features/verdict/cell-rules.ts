import { greatest, sum } from 'd3-array';
import { formatFixed, listed } from '../../base/format';
import { distanceToSegment } from '../../geometry/point';
import { edges, polygonContains } from '../../geometry/polygon';
import { eirpBreaches, eirpLimits } from '../../link/eirp';
import { equipmentOf } from '../../link/equipment';
import { fromDb, toDb } from '../../link/levels';
import { hasMasks, maskedShares } from '../../link/subbands';
import { carrierShares } from '../../model/cell-types';
import { allCells, ownCells } from '../../model/queries';
import type { Cell, Floor, Scenario } from '../../model/schema';
import { placedCells } from '../../scene/transmitters';
import { presentClashes } from '../pci/conflicts';
import { hasOutline } from './plan-rules';
import { cellsThat, placeOfCells, type Judgement, type Requirement } from './requirement';

/** A cell on an outer wall may stand this far beyond the outline, which can follow the wall's centre line. */
const WALL_MOUNT_M = 0.3;

/** Gives one judgement for each floor that has offending cells. If no floor has any, it gives `allClear`. */
function byFloor(
  { floors }: Scenario,
  offenders: (cells: Cell[], floor: Floor) => Cell[],
  judge: (cells: Cell[], floor: Floor) => Pick<Judgement, 'status' | 'text' | 'shortfall'>,
  allClear?: string,
): Judgement[] {
  const found = floors.flatMap((floor) => {
    const cells = offenders(ownCells(floor), floor);
    return cells.length > 0
      ? { ...judge(cells, floor), floor: floor.id, place: placeOfCells(floor, cells) }
      : [];
  });
  return found.length > 0 || !allClear ? found : [{ floor: null, status: 'pass', text: allClear }];
}

/** Shows enough decimals for a level to differ from the limit that it breaks. */
function formatDbm(levelDbm: number, limitDbm: number): string {
  return `${formatFixed(levelDbm, Math.abs(levelDbm - limitDbm) < 0.05 ? 3 : 1)} dBm`;
}

export const eirp: Requirement = {
  title: 'EIRP',
  judge({ scenario }) {
    const limits = new Set(
      allCells(scenario).flatMap((cell) => eirpLimits(scenario, cell).map(({ name }) => name)),
    );
    if (allCells(scenario).length === 0) return [];
    if (limits.size === 0)
      return [
        { floor: null, status: 'unstated', text: 'No EIRP limit is set, so the EIRP was not checked.' },
      ];
    return [...limits].flatMap((limit) => {
      const breachOf = (cell: Cell) => eirpBreaches(scenario, cell).find(({ name }) => name === limit);
      return byFloor(
        scenario,
        (cells) => cells.filter(breachOf),
        (cells, floor) => {
          const breaches = cells.flatMap((cell) => breachOf(cell) ?? []);
          const { levelDbm, limitDbm, scope } =
            greatest(breaches, (breach) => breach.levelDbm) ?? breaches[0];
          return {
            status: 'fail',
            text: `On ${floor.name}, ${cellsThat(cells, 'exceeds', 'exceed')} ${limit}, with an EIRP of ${cells.length > 1 ? 'up to ' : ''}${formatDbm(levelDbm, limitDbm)}${scope === 'carrier' ? ' per 10 MHz' : ''}.`,
            shortfall: 1 - fromDb(limitDbm - levelDbm),
          };
        },
        `Every cell’s EIRP is within ${limit}.`,
      );
    });
  },
};

export const minimumPower: Requirement = {
  title: 'Minimum power',
  judge({ scenario }) {
    const minDbm = (cell: Cell): number => equipmentOf(scenario, cell).minPowerDbm;
    const totalDbm = (cell: Cell): number =>
      cell.powerDbm + toDb(sum(carrierShares(cell, scenario.radio.carriers)));
    if (allCells(scenario).every((cell) => minDbm(cell) === -Infinity)) return [];
    return byFloor(
      scenario,
      (cells) => cells.filter((cell) => totalDbm(cell) < minDbm(cell) - 1e-9),
      (cells, floor) => {
        const levels = cells.map(
          (cell) =>
            `${cell.name} (${formatDbm(totalDbm(cell), minDbm(cell))}, minimum ${formatFixed(minDbm(cell), 1)} dBm)`,
        );
        return {
          status: 'fail',
          text: `On ${floor.name}, the power is below the minimum of the cell’s type for ${listed(levels)}.`,
          shortfall: 1 - Math.min(...cells.map((cell) => fromDb(totalDbm(cell) - minDbm(cell)))),
        };
      },
      'No cell is set below the minimum power of its type.',
    );
  },
};

export const masks: Requirement = {
  title: 'Masks',
  judge({ scenario }) {
    if (!hasMasks(scenario)) return [];
    return byFloor(
      scenario,
      (cells) => cells.filter((cell) => maskedShares(scenario.radio, cell).off === 1),
      (cells, floor) => ({
        status: 'fail',
        text: `On ${floor.name}, ${cellsThat(cells, 'has', 'have')} every sub-band off. Users still attach to such a cell, and get no data.`,
        shortfall: 1,
      }),
      'Every cell has a sub-band to send on.',
    );
  },
};

export const pci: Requirement = {
  title: 'PCIs',
  judge({ scenario, task }) {
    if (allCells(scenario).length === 0) return [];
    const placed = placedCells(scenario);
    const clashes = presentClashes(scenario, task).flatMap(({ cells, text }): Judgement[] => {
      const own = cells.map((cell) => placed[cell]).filter(({ cell }) => !cell.external);
      const floors = new Set(own.map(({ floor }) => floor));
      const [first = placed[cells[0]]] = own;
      const floor = scenario.floors[first.floor];
      const onFloor = cells.flatMap((cell) => (placed[cell].floor === first.floor ? placed[cell].cell : []));
      const place = placeOfCells(floor, onFloor);
      return [{ floor: floors.size === 1 ? floor.id : null, status: 'fail', text, place, layer: 'server' }];
    });
    const lacking = byFloor(
      scenario,
      (cells) => cells.filter((cell) => cell.pci === undefined),
      (cells, floor) => ({
        status: 'missing',
        text: `On ${floor.name}, ${cellsThat(cells, 'has', 'have')} no PCI, so conflicts could not be ruled out.`,
      }),
      clashes.length === 0 ? 'Every cell has a valid PCI, with no collision and no confusion.' : undefined,
    );
    return [...clashes, ...lacking];
  },
};

function isOutside({ outline }: Floor, { at }: Cell): boolean {
  return (
    !polygonContains(outline, at) &&
    edges(outline).every(([a, b]) => distanceToSegment(at, a, b) > WALL_MOUNT_M)
  );
}

export const position: Requirement = {
  title: 'Cell positions',
  judge({ scenario }) {
    const withCells = scenario.floors.filter((floor) => ownCells(floor).length > 0);
    return byFloor(
      scenario,
      (cells, floor) => (hasOutline(floor) ? cells.filter((cell) => isOutside(floor, cell)) : []),
      (cells, floor) => ({
        status: 'fail',
        text: `${cellsThat(cells, 'is', 'are')} outside the outline of ${floor.name}.`,
        shortfall: cells.length / ownCells(floor).length,
      }),
      withCells.length > 0 && withCells.every(hasOutline) ? 'Every cell is inside the building.' : undefined,
    );
  },
};
