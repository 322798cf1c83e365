import { copyItems, paste, type CopiedItems } from '@shared/editing/clipboard';
import { ITEM_KINDS, itemPoints } from '@shared/model/items';
import type { EditorParts } from './editor';

type Source = EditorParts<'document' | 'selection'>;
type Target = EditorParts<'document' | 'view' | 'selection' | 'edits' | 'tool'>;

const copySelection = ({ document, selection }: Source): CopiedItems =>
  copyItems(document.scenario, selection.items);

/** Pastes in place, as is wanted between floors. If an item is already there, the copy goes a little to the side. */
function pasteItems(copied: CopiedItems, { document, view, selection, edits, tool }: Target): void {
  const kind = ITEM_KINDS.find((each) => copied.items[each].length);
  if (!kind) return;
  const occupied = new Set(view.floor[kind].map((item) => String(itemPoints(item))));
  const [sample] = copied.items[kind];
  let stepM = 0;
  while (occupied.has(String(itemPoints(sample).map(([x, y]) => [x + stepM, y - stepM]))))
    stepM += 2 * view.gridM;
  tool.use('select');
  selection.set(edits.commitAddition(paste(document.committed, view.floorIndex, copied, [stepM, -stepM])));
}

export function duplicateSelected(editor: Target): void {
  pasteItems(copySelection(editor), editor);
}

/** The copied items. The clipboard outlives an open scenario, so that items can be pasted into another. */
export class Clipboard {
  private copied: CopiedItems | null = null;

  copy(source: Source): void {
    if (source.selection.hasItems) this.copied = copySelection(source);
  }

  paste(target: Target): void {
    if (this.copied) pasteItems(this.copied, target);
  }
}
