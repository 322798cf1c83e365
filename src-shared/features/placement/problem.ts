import { InputError } from '../../base/errors';
import { once } from '../../base/memo';
import { hasDemand } from '../../capacity/traffic';
import type { Point } from '../../geometry/point';
import { idMaker, nameMaker } from '../../model/ids';
import { allCells, everyCell, ownCells, totalUsers } from '../../model/queries';
import type { Cell, Scenario } from '../../model/schema';
import { Building } from '../../scene/building';
import { newCell, type PowerCut } from './new-cell';
import type { PlacementSettings } from './settings';

/** Where a new cell is mounted, and its azimuth. */
export interface Mount {
  floor: number;
  at: Point;
  azimuthDeg: number;
}

export type Layout = readonly Mount[];

/** What a placement is asked for. */
export interface PlacementInput {
  scenario: Scenario;
  settings: PlacementSettings;
}

/** The input of a placement search: the building, the cells that stay, and the kind of cell to add. */
export class PlacementProblem {
  /** The scenario with only its locked and external cells. */
  readonly baseScenario: Scenario;
  readonly lockedCells: number;
  readonly powerCut: PowerCut | null;
  readonly hasDemand: boolean;
  /** Whether the zones' demand steers the positions and decides the count. */
  readonly carriesDemand: boolean;
  /** [floor] the template for new cells, at that floor's mounting height. */
  readonly templates: Cell[];
  /** Only the threads that compute losses need the building. */
  readonly building = once(() => new Building(this.original));

  constructor(
    private readonly original: Scenario,
    readonly settings: PlacementSettings,
  ) {
    if (totalUsers(original) === 0 && (settings.edgeRateMbps > 0 || original.targets.over === 'users'))
      throw new InputError(
        `${settings.edgeRateMbps > 0 ? 'A cell-edge rate' : 'A target over the users'} needs a zone with users.`,
      );
    const { cell: template, powerCut } = newCell(original, settings);
    const stays = (cell: Cell): boolean => cell.locked === true || cell.external;
    const floors = original.floors.map((floor) => ({ ...floor, cells: floor.cells.filter(stays) }));
    this.baseScenario = { ...original, floors };
    this.lockedCells = allCells(this.baseScenario).length;
    this.powerCut = powerCut;
    this.hasDemand = hasDemand(floors);
    this.carriesDemand = this.hasDemand && !settings.rsrpOnly;
    this.templates = original.floors.map((floor) => {
      const heightM = settings.heightM ?? ownCells(floor).at(0)?.heightM ?? template.heightM;
      return { ...template, heightM: Math.min(floor.heightM, heightM) };
    });
  }

  cellAt({ floor, at, azimuthDeg }: Mount): Cell {
    return { ...this.templates[floor], at, azimuthDeg };
  }

  /** New cells are numbered in reading order. They never reuse an old cell's id, since a survey may refer to it. */
  scenarioWith(layout: Layout): Scenario {
    const nextId = idMaker('c', [
      ...everyCell(this.original),
      ...this.original.floors.flatMap(({ survey = [] }) => survey.map(({ cell }) => ({ id: cell }))),
    ]);
    const freeName = nameMaker(everyCell(this.baseScenario));
    const ordered = layout.toSorted((a, b) => b.at[1] - a.at[1] || a.at[0] - b.at[0]);
    const floors = this.baseScenario.floors.map((floor, index) => {
      const added = ordered
        .filter((mount) => mount.floor === index)
        .map((mount) => ({ ...this.cellAt(mount), id: nextId(), name: freeName('Cell 1') }));
      return { ...floor, cells: [...floor.cells, ...added] };
    });
    return { ...this.baseScenario, floors };
  }
}
