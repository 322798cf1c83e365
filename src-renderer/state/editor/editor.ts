import { createContext } from 'svelte';
import type { LengthUnit } from '@shared/base/lengths';
import type { Notices } from '../notices/notices.svelte';
import { ActiveTool } from './active-tool.svelte';
import { Brushes } from './brushes.svelte';
import type { Clipboard } from './clipboard';
import { Edits } from './edits';
import { ItemSelection } from './item-selection.svelte';
import { Navigation } from './navigation';
import { PlanView } from './plan-view.svelte';
import type { ScenarioDocument } from './scenario-document.svelte';
import type { Tool, ToolName } from './tool';

/** The parts that edit one open scenario. Each tool and panel takes only the parts that it uses. */
export interface Editor {
  readonly document: ScenarioDocument;
  readonly view: PlanView;
  readonly selection: ItemSelection;
  readonly edits: Edits;
  readonly tool: ActiveTool;
  readonly brushes: Brushes;
  readonly navigation: Navigation;
  readonly clipboard: Clipboard;
  readonly notices: Notices;
}

export type EditorParts<Name extends keyof Editor> = Pick<Editor, Name>;
export type ToolFactory = (name: ToolName, editor: Editor) => Tool;

interface Services extends EditorParts<'clipboard' | 'notices'> {
  lengthUnit: () => LengthUnit;
  createTool: ToolFactory;
}

export function openEditor(
  document: ScenarioDocument,
  { clipboard, notices, lengthUnit, createTool }: Services,
  previousView?: PlanView,
): Editor {
  const view = new PlanView(document, lengthUnit, previousView);
  const selection = new ItemSelection(() => view.floor);
  const edits = new Edits(document, view, selection, notices);
  const tool = new ActiveTool(document, view, selection, (name) => createTool(name, editor));
  const brushes = new Brushes(document);
  const navigation = new Navigation(document, view, selection, tool);
  const editor: Editor = { document, view, selection, edits, tool, brushes, navigation, clipboard, notices };
  navigation.showFloor(view.floorId);
  return editor;
}

/** Gives the components of the Plan screen their editor. */
export const [getEditor, setEditor] = createContext<Editor>();
