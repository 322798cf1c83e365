import { keysOf, selectedItems, type ItemKey, type Selection } from '@shared/editing/selection';
import type { Floor, ItemLists } from '@shared/model/schema';

/** The selected items of the floor on screen. */
export class ItemSelection {
  keys = $state.raw<Selection>(new Set());
  readonly items: ItemLists;

  constructor(floor: () => Floor) {
    this.items = $derived(selectedItems(floor(), this.keys));
  }

  /** Counts the items, not the keys, because an undo can remove an item whose key is still selected. */
  get hasItems(): boolean {
    return keysOf(this.items).length > 0;
  }

  set(keys: Iterable<ItemKey>): void {
    this.keys = new Set(keys);
  }

  clear(): void {
    this.set([]);
  }
}
