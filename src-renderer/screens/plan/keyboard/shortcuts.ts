import { keysOf } from '@shared/editing/selection';
import { itemPoints, ITEM_KINDS } from '@shared/model/items';
import { ARROWS } from '../../../state/canvas/crosshair.svelte';
import { duplicateSelected } from '../../../state/editor/clipboard';
import type { Editor } from '../../../state/editor/editor';
import { COMMAND_KEY } from '../../../ui/keyboard/keys';
import { TOOL_GROUPS, TOOLS } from '../tools/catalogue';
import { selectNext } from './select-next';

export interface Shortcut {
  /** As the help sheet shows it. */
  shown: string;
  does: string;
  /** Lower-case key names, with "mod+" for Ctrl or ⌘ and "shift+". Gestures with the pointer have none. */
  keys?: string[];
  run?(editor: Editor, event: KeyboardEvent): void;
}

const PAN_STEP_PX = 60;

function backOut({ selection, tool }: Editor): void {
  if (tool.cancelGesture()) return;
  if (tool.name !== 'select') tool.use('select');
  else selection.clear();
  tool.crosshair.hide();
}

/** It starts on what is selected, ready to drag that or its corner. */
function toggleCrosshair({ selection, tool: { crosshair } }: Editor): void {
  const [first] = ITEM_KINDS.flatMap((kind) => selection.items[kind].slice(0, 1).flatMap(itemPoints));
  if (crosshair.at) crosshair.hide();
  else crosshair.show(first);
}

function arrow({ view, selection, edits, tool }: Editor, { key, shiftKey }: KeyboardEvent): void {
  const [x, y] = ARROWS[key.toLowerCase()];
  const stepM = (shiftKey ? 2 : 0.2) * view.gridM;
  if (selection.keys.size > 0) edits.nudgeSelected([x * stepM, y * stepM]);
  else if (tool.name !== 'select' && tool.name !== 'pan' && !tool.pointer) tool.crosshair.show();
  else view.viewport.panBy([-x * PAN_STEP_PX, y * PAN_STEP_PX]);
}

function command(letter: string, does: string, run: Shortcut['run']): Shortcut {
  return { shown: `${COMMAND_KEY}+${letter}`, does, keys: [`mod+${letter.toLowerCase()}`], run };
}

export const SHORTCUTS: Record<string, Shortcut[]> = {
  Tools: TOOL_GROUPS.flat().map((name) => {
    const { shortcut = '', label } = TOOLS[name];
    return {
      shown: shortcut,
      does: label,
      keys: [shortcut.toLowerCase()],
      run: ({ tool }) => tool.use(name),
    };
  }),
  Editing: [
    command('Z', 'Undo', ({ navigation }) => navigation.step('undo')),
    {
      shown: `${COMMAND_KEY}+Shift+Z`,
      does: 'Redo',
      keys: ['mod+shift+z', 'mod+y'],
      run: ({ navigation }) => navigation.step('redo'),
    },
    command('C', 'Copy', (editor) => editor.clipboard.copy(editor)),
    command('X', 'Cut', (editor) => (editor.clipboard.copy(editor), editor.edits.removeSelected())),
    command('V', 'Paste, on any floor', (editor) => editor.clipboard.paste(editor)),
    command('D', 'Duplicate', duplicateSelected),
    command('A', 'Select all', ({ view, selection }) =>
      selection.set(keysOf(Object.fromEntries(view.selectableKinds.map((kind) => [kind, view.floor[kind]])))),
    ),
    {
      shown: 'Delete',
      does: 'Delete',
      keys: ['delete', 'backspace'],
      run: ({ edits }) => edits.removeSelected(),
    },
    {
      shown: 'Arrows',
      does: 'Nudge; further with Shift',
      keys: Object.keys(ARROWS).flatMap((key) => [key, `shift+${key}`]),
      run: arrow,
    },
    {
      shown: 'J',
      does: 'Join the selected walls',
      keys: ['j'],
      run: ({ edits }) => edits.joinSelectedWalls(),
    },
    { shown: 'Double-click', does: 'Split a wall; add or remove a corner' },
    { shown: 'Shift+click', does: 'Add to the selection' },
    { shown: 'Esc', does: 'Cancel the gesture', keys: ['escape'], run: backOut },
    { shown: `${COMMAND_KEY}+Enter`, does: 'Run' },
  ],
  'Drawing and view': [
    { shown: '4.5 Enter', does: 'Draw to a typed length' },
    { shown: '6x4 Enter', does: 'A rectangle of that size' },
    { shown: 'Backspace', does: 'Take back the last corner' },
    { shown: 'Shift', does: 'Keep to steps of 15°' },
    { shown: 'Alt', does: 'Do not snap' },
    {
      shown: 'G',
      does: 'Snap to the grid',
      keys: ['g'],
      run: ({ view }) => (view.snapsToGrid = !view.snapsToGrid),
    },
    {
      shown: 'T',
      does: 'Cell table',
      keys: ['t'],
      run: ({ view }) => (view.showsCellTable = !view.showsCellTable),
    },
    { shown: 'Space+drag', does: 'Pan; so does the right button' },
    { shown: 'Wheel, pinch', does: 'Zoom' },
    { shown: '+', does: 'Zoom in', keys: ['+', '=', 'shift++'], run: ({ view }) => view.viewport.zoom(1.4) },
    { shown: '−', does: 'Zoom out', keys: ['-'], run: ({ view }) => view.viewport.zoom(1 / 1.4) },
    { shown: 'F', does: 'Fit the plan', keys: ['f'], run: ({ view }) => view.fit() },
    { shown: '?', does: 'This sheet' },
  ],
  'Without a mouse': [
    { shown: '.', does: 'Select the next item', keys: ['.'], run: (editor) => selectNext(editor, 1) },
    { shown: ',', does: 'Select the one before', keys: [','], run: (editor) => selectNext(editor, -1) },
    { shown: 'K', does: 'Show or hide the crosshair', keys: ['k'], run: toggleCrosshair },
    { shown: 'Arrows', does: 'Move the crosshair' },
    { shown: 'Shift+arrows', does: 'Move it further' },
    { shown: 'Alt+arrows', does: 'Move it by a pixel' },
    { shown: 'Space', does: 'Click there; twice for a double-click' },
    { shown: 'Space+arrows', does: 'Drag' },
    { shown: 'Tab', does: 'Next control, with its help' },
  ],
};

/** True if the key did something. */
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
