import { idMaker } from '../model/ids';
import type { ItemLists, Scenario } from '../model/schema';

/** What items refer to by id. */
export type Catalogues = Pick<Scenario, 'materials' | 'antennas' | 'cellTypes'>;

/** An entry with the id and name of one in the list, or with all its values, is taken to be that one. Any other is added, under a free id. */
function mergeList<Entry extends { id: string; name: string }>(
  own: Entry[],
  others: Entry[],
  prefix: string,
): { list: Entry[]; idOf: (id: string) => string } {
  const nextId = idMaker(prefix, [...own, ...others]);
  const ids = new Map<string, string>();
  const added = others.flatMap((entry) => {
    const namesakes = own.filter(({ name }) => name === entry.name);
    const twin =
      namesakes.find(({ id }) => id === entry.id) ??
      namesakes.find((each) => JSON.stringify({ ...each, id: '' }) === JSON.stringify({ ...entry, id: '' }));
    const id = twin?.id ?? (own.some((each) => each.id === entry.id) ? nextId() : entry.id);
    ids.set(entry.id, id);
    return twin ? [] : { ...entry, id };
  });
  return { list: added.length > 0 ? [...own, ...added] : own, idOf: (id) => ids.get(id) ?? id };
}

/** Brings another scenario's materials, antennas and cell types into this one. `adopt` makes its walls and cells refer to them there. */
export function mergeCatalogues(
  scenario: Scenario,
  other: Catalogues,
): { merged: Scenario; adopt: <Lists extends ItemLists>(lists: Lists) => Lists } {
  const materials = mergeList(scenario.materials, other.materials, 'm');
  const antennas = mergeList(scenario.antennas, other.antennas, 'a');
  const cellTypes = mergeList(
    scenario.cellTypes,
    other.cellTypes.map((type) => ({ ...type, antenna: antennas.idOf(type.antenna) })),
    't',
  );
  return {
    merged: { ...scenario, materials: materials.list, antennas: antennas.list, cellTypes: cellTypes.list },
    adopt: (lists) => ({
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
