import { keysOf } from '@shared/editing/selection';
import { itemPoints, ITEM_KINDS } from '@shared/model/items';
import { ARROWS } from '../../../state/canvas/crosshair.svelte';
import { ZOOM_STEP } from '../../../state/canvas/viewport.svelte';
import { duplicateSelected } from '../../../state/editor/clipboard';
import type { Editor } from '../../../state/editor/editor';
import { toggleMasks } from '../../../state/editor/masks-panel';
import { COMMAND_KEY } from '../../../ui/keyboard/keys';
import { TOOL_GROUPS, TOOLS } from '../tools/catalogue';
import { selectNext } from './select-next';

interface Shortcut {
  /** The keys as the shortcut sheet shows them. */
  shown: string;
  description: string;
  /** Lower-case key names, with "mod+" for Ctrl or ⌘ and "shift+". Gestures with the pointer have none. */
  keys?: string[];
  run?(editor: Editor, event: KeyboardEvent): void;
}

const PAN_STEP_PX = 60;
const REDO_KEYS = ['mod+shift+z', 'mod+y'];
const ARROW_KEYS = Object.keys(ARROWS).flatMap((name) => [name, `shift+${name}`]);

function onEscape({ selection, tool }: Editor): void {
  if (tool.cancelGesture()) return;
  if (tool.name !== 'select') tool.use('select');
  else selection.clear();
  tool.crosshair.hide();
}

/** The crosshair starts on the selected item, ready to drag the item or its corner. */
function toggleCrosshair({ selection, tool: { crosshair } }: Editor): void {
  const [first] = ITEM_KINDS.flatMap((kind) => selection.items[kind].slice(0, 1).flatMap(itemPoints));
  if (crosshair.at) crosshair.hide();
  else crosshair.show(first);
}

function onArrow({ view, selection, edits, tool }: Editor, { key, shiftKey }: KeyboardEvent): void {
  const [x, y] = ARROWS[key.toLowerCase()];
  const stepM = (shiftKey ? 2 : 0.2) * view.gridM;
  if (selection.keys.size > 0) edits.nudgeSelected([x * stepM, y * stepM]);
  else if (tool.name !== 'select' && tool.name !== 'pan' && !tool.pointer) tool.crosshair.show();
  else view.viewport.panBy([-x * PAN_STEP_PX, y * PAN_STEP_PX]);
}

function key(
  shown: string,
  description: string,
  run: Shortcut['run'],
  keys = [shown.toLowerCase()],
): Shortcut {
  return { shown, description, keys, run };
}

function command(letter: string, description: string, run: Shortcut['run']): Shortcut {
  return key(`${COMMAND_KEY}+${letter}`, description, run, [`mod+${letter.toLowerCase()}`]);
}

export const SHORTCUTS: Record<string, Shortcut[]> = {
  Tools: TOOL_GROUPS.flat().map((name) =>
    key(TOOLS[name].shortcut ?? '', TOOLS[name].label, ({ tool }) => tool.use(name)),
  ),
  Editing: [
    command('Z', 'Undo', ({ navigation }) => navigation.step('undo')),
    key(`${COMMAND_KEY}+Shift+Z`, 'Redo', ({ navigation }) => navigation.step('redo'), REDO_KEYS),
    command('C', 'Copy', (editor) => editor.clipboard.copy(editor)),
    command('X', 'Cut', (editor) => (editor.clipboard.copy(editor), editor.edits.removeSelected())),
    command('V', 'Paste, on any floor', (editor) => editor.clipboard.paste(editor)),
    command('D', 'Duplicate', duplicateSelected),
    command('A', 'Select all', ({ view, selection }) =>
      selection.set(keysOf(Object.fromEntries(view.selectableKinds.map((kind) => [kind, view.floor[kind]])))),
    ),
    key('Delete', 'Delete', ({ edits }) => edits.removeSelected(), ['delete', 'backspace']),
    key('Arrows', 'Nudge; further with Shift', onArrow, ARROW_KEYS),
    key('J', 'Join the selected walls', ({ edits }) => edits.joinSelectedWalls()),
    { shown: 'Double-click', description: 'Split a wall; add or remove a corner' },
    { shown: 'Shift+click', description: 'Add to the selection' },
    key('Esc', 'Cancel, or deselect', onEscape, ['escape']),
    { shown: `${COMMAND_KEY}+Enter`, description: 'Run' },
  ],
  'Drawing and view': [
    { shown: '4.5 Enter', description: 'Draw to a typed length' },
    { shown: '6x4 Enter', description: 'Draw a rectangle of a typed size' },
    { shown: 'Backspace', description: 'Remove the last corner' },
    { shown: 'Shift', description: 'Snap the angle to steps of 15°' },
    { shown: 'Alt', description: 'Do not snap' },
    key('G', 'Snap to the grid', ({ view }) => (view.snapsToGrid = !view.snapsToGrid)),
    key('T', 'Cell table', ({ view }) => (view.showsCellTable = !view.showsCellTable)),
    key('U', 'Masks', toggleMasks),
    { shown: 'Space+drag', description: 'Pan; or drag with the right button' },
    { shown: 'Wheel, pinch', description: 'Zoom' },
    key('+', 'Zoom in', ({ view }) => view.viewport.zoom(ZOOM_STEP), ['+', '=', 'shift++']),
    key('−', 'Zoom out', ({ view }) => view.viewport.zoom(1 / ZOOM_STEP), ['-']),
    key('F', 'Fit the plan', ({ view }) => view.fit()),
    { shown: '?', description: 'Show the shortcuts' },
  ],
  'Without a mouse': [
    key('.', 'Select the next item', (editor) => selectNext(editor, 1)),
    key(',', 'Select the previous item', (editor) => selectNext(editor, -1)),
    key('K', 'Show or hide the crosshair', toggleCrosshair),
    { shown: 'Arrows', description: 'Move the crosshair' },
    { shown: 'Shift+arrows', description: 'Move the crosshair further' },
    { shown: 'Alt+arrows', description: 'Move the crosshair one pixel' },
    { shown: 'Space', description: 'Click; twice to double-click' },
    { shown: 'Space+arrows', description: 'Drag' },
    { shown: 'Tab', description: 'Next control, with its help' },
  ],
};

/** Returns true if the key was handled. */
export function runShortcut(editor: Editor, event: KeyboardEvent): boolean {
  const modified = event.ctrlKey || event.metaKey;
  if (!modified && editor.tool.current.key?.(event.key)) return true;
  const pressed = `${modified ? 'mod+' : ''}${event.shiftKey ? 'shift+' : ''}${event.key.toLowerCase()}`;
  const shortcut = Object.values(SHORTCUTS)
    .flat()
    .find(({ keys }) => keys?.includes(pressed));
  shortcut?.run?.(editor, event);
  return shortcut !== undefined;
}
