import { InputError } from '../../base/errors';
import type { Point } from '../../geometry/point';
import { DEFAULT_CELL_HEIGHT_M, DEFAULT_CELL_POWER_DBM } from '../../loading/read-scenario';
import { antennaChoices, settingsOfType } from '../../model/cell-types';
import { idMaker, nameMaker } from '../../model/ids';
import { allCells, ownCells, totalUsers } from '../../model/queries';
import type { Cell, Scenario } from '../../model/schema';
import { Building } from '../../scene/building';
import type { PlacementSettings } from './settings';

/** Where a new cell is mounted, and its azimuth. */
export interface Mount {
  floor: number;
  at: Point;
  azimuthDeg: number;
}

export type Layout = readonly Mount[];

/** The template for new cells. Placement sets the position, azimuth and height of each. */
export function templateCell(scenario: Scenario, settings: PlacementSettings): Cell {
  const type = scenario.cellTypes.find(({ id }) => id === settings.type);
  if (settings.type !== undefined && !type)
    throw new InputError(
      `The cell type "${settings.type}" is unknown; choose one of ${scenario.cellTypes.map(({ id }) => id).join(', ')}.`,
    );
  const example: Partial<Cell> = (type ? settingsOfType(type) : allCells(scenario).at(0)) ?? {};
  const antenna = settings.antenna ?? example.antenna ?? 'isotropic';
  const antennas = antennaChoices(scenario).map(([id]) => id);
  if (!antennas.includes(antenna))
    throw new InputError(`The antenna "${antenna}" is unknown; choose one of ${antennas.join(', ')}.`);
  // The mounting and tilt are copied only along with the antenna that they suit.
  const mounted = antenna === example.antenna ? example : {};
  return {
    id: 'new',
    name: 'New',
    at: [0, 0],
    heightM: DEFAULT_CELL_HEIGHT_M,
    type: example.type,
    txAntennas: example.txAntennas,
    powerDbm: settings.powerDbm ?? example.powerDbm ?? DEFAULT_CELL_POWER_DBM,
    antenna,
    mounting: settings.mounting ?? mounted.mounting ?? 'upright',
    azimuthDeg: 0,
    tiltDeg: mounted.tiltDeg ?? 0,
    offsetDb: 0,
    external: false,
  };
}

/** The input of a placement search: the building, the cells that stay, and the kind of cell to add. */
export class PlacementProblem {
  /** The scenario with only its locked and external cells. */
  readonly baseScenario: Scenario;
  readonly lockedCells: number;
  readonly building: Building;
  /** [floor] the template for new cells, at that floor's mounting height. */
  readonly templates: Cell[];

  constructor(
    private readonly original: Scenario,
    readonly settings: PlacementSettings,
  ) {
    if (totalUsers(original) === 0 && (settings.edgeRateMbps > 0 || original.targets.over === 'users'))
      throw new InputError(
        `${settings.edgeRateMbps > 0 ? 'A cell-edge rate' : 'A target over the users'} needs a zone with users.`,
      );
    const template = templateCell(original, settings);
    const stays = (cell: Cell): boolean => cell.locked === true || cell.external;
    const floors = original.floors.map((floor) => ({ ...floor, cells: floor.cells.filter(stays) }));
    this.baseScenario = { ...original, floors };
    this.lockedCells = allCells(this.baseScenario).length;
    this.building = new Building(original);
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
      ...this.original.floors.flatMap(({ cells }) => cells),
      ...this.original.floors.flatMap(({ survey = [] }) => survey.map(({ cell }) => ({ id: cell }))),
    ]);
    const freeName = nameMaker(this.baseScenario.floors.flatMap(({ cells }) => cells));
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
