import { itemsOf, keyOf } from '@shared/editing/selection';
import { itemPoints } from '@shared/model/items';
import { keepInView } from '../../../state/canvas/crosshair.svelte';
import type { Editor } from '../editor.svelte';

/** Selects the item after or before the selected one, and brings it into view. Walls are many, so they come last. */
export function selectNext(editor: Editor, step: 1 | -1): void {
  const kinds = editor.pickable.toSorted((a, b) => Number(a === 'walls') - Number(b === 'walls'));
  const items = kinds.flatMap((kind) =>
    itemsOf(editor.floor, kind).map((item) => ({ key: keyOf(kind, item), item })),
  );
  const from = items.findIndex(({ key }) => editor.selection.has(key));
  const next = items.at((from < 0 && step < 0 ? -1 : from + step) % items.length);
  if (!next) return;
  editor.useTool('select');
  editor.crosshair.hide();
  editor.select([next.key]);
  keepInView(editor.viewport, itemPoints(next.item)[0]);
}
