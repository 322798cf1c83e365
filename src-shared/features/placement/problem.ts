import { InputError } from '../../base/errors';
import type { Point } from '../../geometry/point';
import { DEFAULT_CELL_HEIGHT_M, DEFAULT_CELL_POWER_DBM } from '../../loading/read-scenario';
import { antennaChoices, settingsOfType } from '../../model/cell-types';
import { idMaker, nameMaker } from '../../model/ids';
import { allCells, ownCells, totalUsers } from '../../model/queries';
import type { Cell, Scenario } from '../../model/schema';
import { Building } from '../../scene/building';
import type { PlacementSettings } from './settings';

/** Where a new cell hangs, and which way it faces. */
export interface Mount {
  floor: number;
  at: Point;
  azimuthDeg: number;
}

export type Layout = readonly Mount[];

/** The cell that placement hangs up, but for its place and height. */
export function modelCell(scenario: Scenario, settings: PlacementSettings): Cell {
  const type = scenario.cellTypes.find(({ id }) => id === settings.type);
  if (settings.type !== undefined && !type)
    throw new InputError(
      `The cell type "${settings.type}" is none of ${scenario.cellTypes.map(({ id }) => id).join(', ')}.`,
    );
  const like: Partial<Cell> = (type ? settingsOfType(type) : allCells(scenario).at(0)) ?? {};
  const antenna = settings.antenna ?? like.antenna ?? 'isotropic';
  const antennas = antennaChoices(scenario).map(([id]) => id);
  if (!antennas.includes(antenna))
    throw new InputError(`The antenna "${antenna}" is none of ${antennas.join(', ')}.`);
  // How a cell is hung suits its antenna, not another one.
  const hung = antenna === like.antenna ? like : {};
  return {
    id: 'new',
    name: 'New',
    at: [0, 0],
    heightM: DEFAULT_CELL_HEIGHT_M,
    type: like.type,
    txAntennas: like.txAntennas,
    powerDbm: settings.powerDbm ?? like.powerDbm ?? DEFAULT_CELL_POWER_DBM,
    antenna,
    mounting: settings.mounting ?? hung.mounting ?? 'upright',
    azimuthDeg: 0,
    tiltDeg: hung.tiltDeg ?? 0,
    offsetDb: 0,
    external: false,
  };
}

/** What one search works from: the building, the cells that stay, and the kind of cell to add. */
export class PlacementProblem {
  /** With the locked and external cells alone. */
  readonly kept: Scenario;
  readonly lockedCells: number;
  readonly building: Building;
  /** [floor] */
  readonly models: Cell[];

  constructor(
    private readonly original: Scenario,
    readonly settings: PlacementSettings,
  ) {
    if (totalUsers(original) === 0 && (settings.edgeRateMbps > 0 || original.targets.over === 'users'))
      throw new InputError(
        `${settings.edgeRateMbps > 0 ? 'A cell-edge rate' : 'A target over the users'} needs a zone with users.`,
      );
    const model = modelCell(original, settings);
    this.kept = {
      ...original,
      floors: original.floors.map((floor) => ({
        ...floor,
        cells: floor.cells.filter((cell) => cell.locked === true || cell.external),
      })),
    };
    this.lockedCells = allCells(this.kept).length;
    this.building = new Building(original);
    this.models = original.floors.map((floor) => ({
      ...model,
      heightM: Math.min(floor.heightM, settings.heightM ?? ownCells(floor).at(0)?.heightM ?? model.heightM),
    }));
  }

  cellAt({ floor, at, azimuthDeg }: Mount): Cell {
    return { ...this.models[floor], at, azimuthDeg };
  }

  /** New cells are numbered in reading order. They take no id of an old cell, which a survey may name. */
  scenarioWith(layout: Layout): Scenario {
    const nextId = idMaker('c', [
      ...this.original.floors.flatMap(({ cells }) => cells),
      ...this.original.floors.flatMap(({ survey = [] }) => survey.map(({ cell }) => ({ id: cell }))),
    ]);
    const freeName = nameMaker(this.kept.floors.flatMap(({ cells }) => cells));
    const ordered = layout.toSorted((a, b) => b.at[1] - a.at[1] || a.at[0] - b.at[0]);
    const floors = this.kept.floors.map((floor, index) => ({
      ...floor,
      cells: [
        ...floor.cells,
        ...ordered
          .filter((mount) => mount.floor === index)
          .map((mount) => ({ ...this.cellAt(mount), id: nextId(), name: freeName('Cell 1') })),
      ],
    }));
    return { ...this.kept, floors };
  }
}
