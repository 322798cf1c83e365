import type { SheetChoices } from '@shared/features/importing/preview';
import { apply } from '@shared/geometry/affine';
import { boundingBox, boxCorners, type Box } from '@shared/geometry/box';
import { distance, type Point } from '@shared/geometry/point';
import { readScenario } from '@shared/loading/read-scenario';
import type { Scenario } from '@shared/model/schema';
import { ACCENT, HIGHLIGHT, pathOf, type Pen } from '../../views/canvas/pen';

/** The sheet is shown at this length whatever its units, to stay within the canvas's zoom range. */
const SHOWN_LENGTH_M = 100;

/** Shows the whole sheet of a drawing, on which the planner drags a crop box. */
export class CropPicker {
  readonly scenario: Scenario;
  private readonly scale: number;
  private corners = $state.raw<[Point, Point] | null>(null);

  constructor(private readonly sheet: SheetChoices) {
    const { minX, minY, maxX, maxY } = sheet.extent;
    this.scale = SHOWN_LENGTH_M / (Math.max(maxX - minX, maxY - minY) || 1);
    const lines = sheet.overview.map((line) =>
      line.map((value, i) => (value - (i % 2 === 0 ? minX : minY)) * this.scale),
    );
    this.scenario = readScenario({ floors: [{ linework: { lines } }] });
  }

  /** Returns the crop, in the drawing's units, when a drag ends. */
  onPointer(phase: string, at: Point): Box | null {
    const { corners, scale } = this;
    if (phase === 'down') this.corners = [at, at];
    else if (phase === 'move' && corners) this.corners = [corners[0], at];
    else if (phase === 'up' || phase === 'cancel') this.corners = null;
    if (phase !== 'up' || !corners || distance(corners[0], at) < 0.01 * SHOWN_LENGTH_M) return null;
    return boundingBox(
      [corners[0], at].map((point) =>
        apply([1 / scale, 0, 0, 1 / scale, this.sheet.extent.minX, this.sheet.extent.minY], point),
      ),
    );
  }

  draw(pen: Pen): void {
    const { crop, extent } = this.sheet;
    const shown = ([x, y]: Point): Point => [(x - extent.minX) * this.scale, (y - extent.minY) * this.scale];
    if (crop) pen.stroke(pathOf([boxCorners(crop).map(shown)], true), { colour: ACCENT, widthPx: 2 });
    const dragged = this.corners && boundingBox(this.corners);
    if (dragged) pen.box(dragged, { colour: HIGHLIGHT, widthPx: 2, dashPx: [5, 3] });
  }
}
