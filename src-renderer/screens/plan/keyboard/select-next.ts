import { itemsOf, keyOf } from '@shared/editing/selection';
import { itemPoints } from '@shared/model/items';
import { keepInView } from '../../../state/canvas/crosshair.svelte';
import type { EditorParts } from '../../../state/editor/editor';

/** Selects the item after or before the selected one, and brings it into view. Walls come last, as there are many. */
export function selectNext(
  { view, selection, tool }: EditorParts<'view' | 'selection' | 'tool'>,
  step: 1 | -1,
): void {
  const kinds = view.selectableKinds.toSorted((a, b) => Number(a === 'walls') - Number(b === 'walls'));
  const items = kinds.flatMap((kind) =>
    itemsOf(view.floor, kind).map((item) => ({ key: keyOf(kind, item), item })),
  );
  const from = items.findIndex(({ key }) => selection.keys.has(key));
  const next = items.at((from < 0 && step < 0 ? -1 : from + step) % items.length);
  if (!next) return;
  tool.use('select');
  tool.crosshair.hide();
  selection.set([next.key]);
  keepInView(view.viewport, itemPoints(next.item)[0]);
}
