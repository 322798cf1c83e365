import type { Point } from '@shared/geometry/point';
import { Crosshair, type PointerListener } from '../canvas/crosshair.svelte';
import { HIT_TOLERANCE_PX } from '../canvas/viewport.svelte';
import type { ItemSelection } from './item-selection.svelte';
import type { PlanView } from './plan-view.svelte';
import type { ScenarioDocument } from './scenario-document.svelte';
import type { Tool, ToolName } from './tool';

const NO_TOOL: Tool = { hint: null, cursor: 'default', cancel: () => false };

/** The tool in use, and the mouse pointer or keyboard crosshair that drives it. */
export class ActiveTool {
  name = $state<ToolName>('select');
  current = $state.raw(NO_TOOL);
  /** The pointer's position, or null while it is off the plan. */
  pointer = $state.raw<Point | null>(null);
  /** The point whose link budget is shown. */
  probe = $state.raw<Point | null>(null);
  readonly crosshair: Crosshair;

  constructor(
    private readonly document: ScenarioDocument,
    private readonly view: PlanView,
    private readonly selection: ItemSelection,
    private readonly create: (name: ToolName) => Tool,
  ) {
    this.crosshair = new Crosshair(view.viewport, this.onPointer, () => view.gridM);
  }

  use(name: ToolName): void {
    this.cancelGesture();
    this.name = name;
    this.probe = null;
    this.current = this.create(name);
    if (name !== 'select' && name !== 'pan') this.selection.clear();
  }

  readonly onPointer: PointerListener = (phase, at, keys) => {
    this.pointer = phase === 'leave' ? null : at;
    if (phase === 'leave') return;
    const toleranceM = HIT_TOLERANCE_PX / this.view.viewport.pixelsPerM;
    this.current[phase]?.({ at, shift: keys.shiftKey, alt: keys.altKey, toleranceM });
  };

  /** Returns false if no gesture was in progress. */
  cancelGesture(): boolean {
    this.document.preview(null);
    return this.current.cancel();
  }
}
