import { InputError } from '../../base/errors';
import { validate } from '../../base/validation';
import { DEFAULT_CELL_HEIGHT_M, DEFAULT_CELL_POWER_DBM } from '../../loading/read-scenario';
import { antennaChoices } from '../../model/cell-types';
import { idMaker } from '../../model/ids';
import { LIMITS } from '../../model/limits';
import { cellSchema, type Cell, type Floor, type Scenario } from '../../model/schema';

/** A row of a cell list, in Cellwright's units. A field that is left out keeps its value, or takes its default. */
export interface CellListRow {
  /** The row's number, from 1, as a spreadsheet shows it. */
  line: number;
  /** Empty if the list gives no name. */
  name: string;
  /** The position on the plan, in metres. */
  x: number;
  y: number;
  floor?: string;
  heightM?: number;
  powerDbm?: number;
  azimuthDeg?: number;
  tiltDeg?: number;
  antenna?: string;
}

export type CellListColumn = Exclude<keyof CellListRow, 'line'>;

interface SkippedRow {
  line: number;
  why: string;
}

export interface CellList {
  rows: CellListRow[];
  /** The header of each column that was recognised, as the file spells it. */
  columns: Partial<Record<CellListColumn, string>>;
  ignoredColumns: string[];
  skipped: SkippedRow[];
  warnings: string[];
}

export interface AddedCells {
  scenario: Scenario;
  added: number;
  updated: number;
  /** The skipped rows and the warnings include those from reading the list. */
  skipped: SkippedRow[];
  warnings: string[];
}

type Named = Pick<Floor, 'id' | 'name'>;

/** Names are compared without regard to case or spacing. */
export const comparableName = (text: string): string =>
  text.normalize().trim().replace(/\s+/g, ' ').toLowerCase();

/** The index of the floor with this id, or else with this name, or else with either in another letter case. */
export function floorNamed(floors: readonly Named[], text: string): number | undefined {
  const tests: ((floor: Named) => boolean)[] = [
    ({ id }) => id === text,
    ({ name }) => name === text,
    ({ id, name }) => [id, name].map(comparableName).includes(comparableName(text)),
  ];
  return tests.map((test) => floors.findIndex(test)).find((found) => found >= 0);
}

/** "2" means the floor called "Level 2". Only if no floor's name has a number does it mean the index, from 0. */
function floorNumbered(floors: readonly Named[], text: string): number | undefined {
  if (!/^-?\d+$/.test(text)) return undefined;
  const numbers = floors.map(({ name }) => Number(/(?:(?<!\w)-)?\d+/.exec(name)?.[0]));
  const numbering = numbers.every(Number.isNaN) ? floors.map((_, f) => f) : numbers;
  const found = numbering.flatMap((number, f) => (number === Number(text) ? f : []));
  return found.length === 1 ? found[0] : undefined;
}

function floorOf(floors: readonly Named[], text: string): number {
  const index = floorNamed(floors, text) ?? floorNumbered(floors, text);
  if (index !== undefined) return index;
  throw new InputError(
    `there is no floor "${text}"; choose one of ${floors.map(({ name }) => `"${name}"`).join(', ')}`,
  );
}

function cellOf(
  row: CellListRow,
  scenario: Scenario,
  floor: Floor,
  old: Pick<Cell, 'id' | 'name'> & Partial<Cell>,
  warnings: Set<string>,
): Cell {
  const named = antennaChoices(scenario).find((choice) =>
    choice.map(comparableName).includes(comparableName(row.antenna ?? '')),
  );
  const antenna = named?.[0] ?? old.antenna ?? 'isotropic';
  const powerDbm = row.powerDbm ?? old.powerDbm ?? DEFAULT_CELL_POWER_DBM;
  const heightM =
    row.heightM ?? Math.min(old.heightM ?? DEFAULT_CELL_HEIGHT_M, old.external ? Infinity : floor.heightM);
  if (heightM > floor.heightM && !old.external)
    throw new InputError(
      `its height of ${+heightM.toFixed(2)} m is above the ${+floor.heightM.toFixed(2)} m ceiling of "${floor.name}"`,
    );
  const cell = validate(cellSchema, {
    ...old,
    at: [row.x, row.y],
    heightM,
    powerDbm,
    azimuthDeg: row.azimuthDeg ?? old.azimuthDeg,
    tiltDeg: row.tiltDeg ?? old.tiltDeg,
  });
  // Lists name vendors' models, and a cell is still worth placing without its pattern.
  if (row.antenna && !named)
    warnings.add(`The antenna "${row.antenna.slice(0, 60)}" is unknown, so its cells have "${antenna}".`);
  return { ...cell, id: old.id, name: old.name, heightM, powerDbm, antenna };
}

/**
 * Adds the rows as cells. A row with the name of an existing cell updates that cell. If a row names no floor, an
 * existing cell stays on its floor and a new cell goes on the default floor.
 */
export function addCellList(scenario: Scenario, list: CellList, defaultFloorId: string): AddedCells {
  const { floors } = scenario;
  const defaultFloor = floors.findIndex(({ id }) => id === defaultFloorId);
  if (defaultFloor < 0) throw new InputError(`the scenario has no floor "${defaultFloorId}".`);
  const placed = floors.flatMap((floor, f) => floor.cells.map((cell) => ({ cell, f })));
  const byName = Map.groupBy(placed, ({ cell }) => comparableName(cell.name));
  const cells = placed.map(({ cell }) => cell);
  const takenNames = [...cells, ...list.rows].map(({ name }) => ({ id: name }));
  const [nextId, nextName] = [idMaker('c', cells), idMaker('Cell ', takenNames)];
  const firstLines = new Map<string, number>();
  const result = { added: 0, updated: 0, skipped: [...list.skipped] };
  const warnings = new Set(list.warnings);

  const addRow = (row: CellListRow): void => {
    const key = comparableName(row.name);
    const named = row.floor === undefined ? undefined : floorOf(floors, row.floor);
    const sameName = (key && byName.get(key)) || [];
    const matches = sameName.length > 1 ? sameName.filter(({ f }) => f === named) : sameName;
    if (sameName.length > 1 && matches.length !== 1)
      throw new InputError(`several cells are called "${row.name}"`);
    const old = matches.at(0);
    const identity = old ? `id ${old.cell.id}` : `name ${key}`;
    if (key && firstLines.has(identity))
      throw new InputError(`line ${firstLines.get(identity)} has the name "${row.name}" too`);
    if (!old && placed.length >= LIMITS.cells)
      throw new InputError(`a scenario has at most ${LIMITS.cells} cells`);
    const f = named ?? old?.f ?? defaultFloor;
    const base = old?.cell ?? { id: nextId(), name: key ? row.name : nextName() };
    const cell = cellOf(row, scenario, floors[f], base, warnings);
    firstLines.set(identity, row.line);

    if (old) Object.assign(old, { cell, f });
    else placed.push({ cell, f });
    result[old ? 'updated' : 'added']++;
  };

  for (const row of list.rows) {
    try {
      addRow(row);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      result.skipped.push({ line: row.line, why: error.message.replace(/\.$/, '') });
    }
  }
  result.skipped.sort((a, b) => a.line - b.line);
  const cellsOn = (floor: number): Cell[] => placed.filter(({ f }) => f === floor).map(({ cell }) => cell);
  return {
    ...result,
    warnings: [...warnings],
    scenario: { ...scenario, floors: floors.map((floor, f) => ({ ...floor, cells: cellsOn(f) })) },
  };
}
