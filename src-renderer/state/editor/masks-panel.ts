import type { EditorParts } from './editor';

type Parts = EditorParts<'view' | 'tool'>;

/** The Masks panel takes the inspector's place, but gives way to the design check and to the panels of the drawing tools. */
export function areMasksInSight({ view, tool }: Parts): boolean {
  return view.showsMasks && !view.showsCheck && (tool.name === 'select' || tool.name === 'pan');
}

export function toggleMasks(editor: Parts): void {
  const { view, tool } = editor;
  view.showsMasks = !areMasksInSight(editor);
  if (!view.showsMasks) return;
  view.showsCheck = false;
  tool.use('select');
}
