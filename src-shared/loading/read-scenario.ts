import { InputError } from '../base/errors';
import { throwFaults, validate } from '../base/validation';
import { idMaker } from '../model/ids';
import { ITEM_INFO } from '../model/items';
import { LIMITS } from '../model/limits';
import { migrate } from '../model/migrate';
import { scenarioSchema, type Floor, type ItemKind, type ItemLists, type Scenario } from '../model/schema';
import { scenarioFaults } from './faults';

export const DEFAULT_CELL_HEIGHT_M = 2.7;
export const DEFAULT_CELL_POWER_DBM = 24;

function withIds<Item extends { id?: string }>(kind: ItemKind, items: Item[]): (Item & { id: string })[] {
  const nextId = idMaker(ITEM_INFO[kind].idPrefix, items);
  return items.map((item) => ({ ...item, id: item.id ?? nextId() }));
}

function withNames<Item extends { id?: string; name?: string }>(
  kind: ItemKind,
  items: Item[],
): (Item & { id: string; name: string })[] {
  return withIds(
    kind,
    items.map((item, i) => ({ ...item, name: item.name ?? item.id ?? `${ITEM_INFO[kind].name} ${i + 1}` })),
  );
}

/** The totals are checked before anything is copied, since a scenario far over the limits might not fit in memory twice. */
function checkTotals(input: unknown): void {
  const floors = (input as { floors?: (Partial<ItemLists> | null)[] } | null | undefined)?.floors;
  if (!Array.isArray(floors)) return;
  for (const kind of ['walls', 'cells'] as const) {
    const count = floors.reduce(
      (sum, floor) => sum + (Array.isArray(floor?.[kind]) ? floor[kind].length : 0),
      0,
    );
    if (count > LIMITS[kind])
      throw new InputError(`the floors have ${count} ${kind}, and the limit is ${LIMITS[kind]}.`);
  }
}

/** Validates a scenario and fills in every default. */
export function readScenario(input: unknown): Scenario {
  checkTotals(input);
  const parsed = validate(scenarioSchema, input);
  const floorId = idMaker('f', parsed.floors);
  const cellId = idMaker(
    'c',
    parsed.floors.flatMap((floor) => floor.cells),
  );
  let topM = 0;
  const floors = parsed.floors.map((floor, f): Floor => {
    const elevationM = floor.elevationM ?? topM;
    topM = elevationM + floor.heightM;
    return {
      ...floor,
      id: floor.id ?? floorId(),
      name: floor.name ?? floor.id ?? `Floor ${f + 1}`,
      elevationM,
      walls: withIds('walls', floor.walls),
      notes: withIds('notes', floor.notes),
      zones: withNames('zones', floor.zones),
      obstacles: withNames('obstacles', floor.obstacles),
      exclusions: withNames('exclusions', floor.exclusions),
      openings: withNames('openings', floor.openings),
      noMounts: withNames('noMounts', floor.noMounts),
      cells: floor.cells.map((cell) => {
        const id = cell.id ?? cellId();
        const type = parsed.cellTypes.find((each) => each.id === cell.type);
        return {
          ...cell,
          ...(type && { txAntennas: cell.txAntennas ?? type.txAntennas }),
          powerDbm: cell.powerDbm ?? type?.powerDbm ?? DEFAULT_CELL_POWER_DBM,
          antenna: cell.antenna ?? type?.antenna ?? 'isotropic',
          id,
          name: cell.name ?? id,
          heightM: cell.heightM ?? Math.min(DEFAULT_CELL_HEIGHT_M, floor.heightM),
        };
      }),
    };
  });
  const materials = parsed.materials.map((material) => ({ ...material, name: material.name ?? material.id }));
  const scenario = { ...parsed, materials, floors };
  throwFaults(scenarioFaults(scenario));
  return scenario;
}

/** Reads a scenario that this or an earlier release stored. */
export function readStoredScenario(stored: unknown): Scenario {
  return readScenario(migrate(stored));
}
