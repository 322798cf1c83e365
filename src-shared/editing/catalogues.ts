import { idMaker } from '../model/ids';
import type { ItemLists, Scenario } from '../model/schema';

/** The lists whose entries walls and cells refer to by id. */
export type Catalogues = Pick<Scenario, 'materials' | 'antennas' | 'cellTypes'>;

/**
 * Merges `others` into `own`. An entry that matches an existing one in id and name, or in every value but the id,
 * is treated as that entry. Any other entry is added under an unused id.
 */
function mergeList<Entry extends { id: string; name: string }>(
  own: Entry[],
  others: Entry[],
  prefix: string,
): { list: Entry[]; idOf: (id: string) => string } {
  const nextId = idMaker(prefix, [...own, ...others]);
  const ids = new Map<string, string>();
  const added = others.flatMap((entry) => {
    const sameName = own.filter(({ name }) => name === entry.name);
    const match =
      sameName.find(({ id }) => id === entry.id) ??
      sameName.find((each) => JSON.stringify({ ...each, id: '' }) === JSON.stringify({ ...entry, id: '' }));
    const id = match?.id ?? (own.some((each) => each.id === entry.id) ? nextId() : entry.id);
    ids.set(entry.id, id);
    return match ? [] : { ...entry, id };
  });
  return { list: added.length > 0 ? [...own, ...added] : own, idOf: (id) => ids.get(id) ?? id };
}

/**
 * Merges another scenario's materials, antennas and cell types into this one. `remapIds` makes the other
 * scenario's walls and cells refer to the merged entries.
 */
export function mergeCatalogues(
  scenario: Scenario,
  other: Catalogues,
): { merged: Scenario; remapIds: <Lists extends ItemLists>(lists: Lists) => Lists } {
  const materials = mergeList(scenario.materials, other.materials, 'm');
  const antennas = mergeList(scenario.antennas, other.antennas, 'a');
  const cellTypes = mergeList(
    scenario.cellTypes,
    other.cellTypes.map((type) => ({ ...type, antenna: antennas.idOf(type.antenna) })),
    't',
  );
  return {
    merged: { ...scenario, materials: materials.list, antennas: antennas.list, cellTypes: cellTypes.list },
    remapIds: (lists) => ({
      ...lists,
      walls: lists.walls.map((wall) => ({ ...wall, material: materials.idOf(wall.material) })),
      cells: lists.cells.map((cell) => ({
        ...cell,
        antenna: antennas.idOf(cell.antenna),
        type: cell.type && cellTypes.idOf(cell.type),
      })),
    }),
  };
}
