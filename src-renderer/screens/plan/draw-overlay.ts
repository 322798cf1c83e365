import { cached } from '@shared/base/memo';
import type { LinkBudget } from '@shared/coverage/predict';
import { AREA_KINDS } from '@shared/model/items';
import type { ItemLists } from '@shared/model/schema';
import type { EditorParts } from '../../state/editor/editor';
import type { PlanView } from '../../state/editor/plan-view.svelte';
import { drawCrosshair } from '../../views/canvas/draw-crosshair';
import { drawFloorBelow } from '../../views/canvas/draw-floor';
import { drawMark } from '../../views/canvas/draw-mark';
import { wallLines } from '../../views/canvas/lines';
import { ACCENT, HIGHLIGHT, pathOf, type Pen } from '../../views/canvas/pen';
import type { DrawingTool } from './tools/drawing-tool';

const MIN_GRID_SPACING_PX = 8;
const MAX_ROUTES = 4;

const selectedLines = cached(wallLines);

function drawGrid(pen: Pen, { viewport, gridM }: PlanView): void {
  const stepM =
    gridM * 2 ** Math.max(0, Math.ceil(Math.log2(MIN_GRID_SPACING_PX / (gridM * pen.pixelsPerM))));
  const [[left, top], [right, bottom]] = [viewport.toPlan([0, 0]), viewport.toPlan(viewport.size)];
  const path = new Path2D();
  for (let x = stepM * Math.ceil(left / stepM); x < right; x += stepM) {
    path.moveTo(x, top);
    path.lineTo(x, bottom);
  }
  for (let y = stepM * Math.ceil(bottom / stepM); y < top; y += stepM) {
    path.moveTo(left, y);
    path.lineTo(right, y);
  }
  pen.stroke(path, { colour: 'rgb(90 100 114 / 0.22)', widthPx: 0.7 });
}

function drawSelection(pen: Pen, selected: ItemLists): void {
  pen.strokeMany('selection', [{ lines: selectedLines(selected.walls), colour: HIGHLIGHT, widthPx: 4 }]);
  for (const { polygon } of AREA_KINDS.flatMap((kind) => selected[kind])) {
    const path = pathOf([polygon], true);
    pen.fill(path, 'rgb(37 99 201 / 0.12)');
    pen.stroke(path, { colour: ACCENT, widthPx: 2 });
  }
  for (const { at } of [...selected.cells, ...selected.notes]) pen.dot(at, 12.5, 'transparent', HIGHLIGHT);
}

/** Draws the signal paths from the serving cell and the strongest interferers to the probed point. */
function drawRoutes(pen: Pen, { links, server }: LinkBudget): void {
  for (const { route, cellId } of links.slice(0, MAX_ROUTES).reverse()) {
    pen.line(
      route,
      cellId === server ? { colour: ACCENT, widthPx: 2.5 } : { colour: HIGHLIGHT, dashPx: [5, 4] },
    );
    pen.dot(route[route.length - 1], 6, ACCENT);
  }
}

/** Draws the editor's aids over a floor: the grid, a finding's mark, the selection, the tool's gesture and the crosshair. */
export function drawOverlay(
  pen: Pen,
  { view, selection, tool }: EditorParts<'view' | 'selection' | 'tool'>,
  budget: LinkBudget | null,
): void {
  if (view.snapsToGrid) drawGrid(pen, view);
  if (view.floorBelow && (view.showsFloorBelow || tool.name === 'align'))
    drawFloorBelow(pen, view.floorBelow);
  drawMark(pen, view.mark, view.floor);
  drawSelection(pen, selection.items);
  if (budget) drawRoutes(pen, budget);
  const current: DrawingTool = tool.current;
  current.draw?.(pen);
  drawCrosshair(pen, tool.crosshair);
}
