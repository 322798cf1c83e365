<script lang="ts" module>
  export type PlanMode = 'view' | 'crop' | 'measure';
</script>

<script lang="ts">
  import { snap } from '@shared/editing/snapping';
  import type { ImportPreview } from '@shared/features/importing/preview';
  import type { Box } from '@shared/geometry/box';
  import { distance, type Point } from '@shared/geometry/point';
  import { floorExtent } from '@shared/model/queries';
  import { Crosshair } from '../../state/canvas/crosshair.svelte';
  import { fittedViewport } from '../../state/canvas/fitted-viewport.svelte';
  import { HIT_TOLERANCE_PX } from '../../state/canvas/viewport.svelte';
  import { drawCrosshair } from '../../views/canvas/draw-crosshair';
  import { HIGHLIGHT, type Pen } from '../../views/canvas/pen';
  import { decodeLevels } from '../../views/canvas/pictures';
  import PlanCanvas, { type PointerHandlers } from '../../views/canvas/PlanCanvas.svelte';
  import { CropPicker } from './crop-picker.svelte';

  interface Props {
    preview: ImportPreview;
    floorIndex: number;
    mode: PlanMode;
    oncrop: (crop: Box) => void;
    /** Receives the distance between two clicked points, at the preview's scale. */
    onmeasure: (lengthM: number) => void;
  }

  const { preview, floorIndex, mode, oncrop, onmeasure }: Props = $props();
  const viewport = fittedViewport(() => JSON.parse(extent) as Box, [20, 48]);
  const picker = $derived(mode === 'crop' && preview.sheet ? new CropPicker(preview.sheet) : null);
  const scenario = $derived(picker?.scenario ?? preview.scenario);
  const floor = $derived(scenario.floors[picker ? 0 : floorIndex] ?? scenario.floors[0]);
  // The view fits the walls, since a picture may be far larger than its building. As text, an equal extent is no change.
  const extent = $derived(
    JSON.stringify(floorExtent(floor.walls.length > 0 ? { ...floor, picture: undefined } : floor)),
  );
  let first = $derived.by<Point | null>(() => (void mode, null));
  let pointer = $state.raw<Point | null>(null);

  const crosshair = new Crosshair(viewport, point);
  const handlers: PointerHandlers = $derived({
    takesPointer: mode !== 'view',
    cursor: 'crosshair',
    onPointer(phase, at) {
      crosshair.hide();
      point(phase, at);
    },
  });

  function point(phase: string, at: Point): void {
    const crop = picker?.onPointer(phase, at);
    if (crop) oncrop(crop);
    if (mode !== 'measure') return;
    pointer = snap(floor, at, { toleranceM: HIT_TOLERANCE_PX / viewport.pixelsPerM, gridM: null }).at;
    if (phase !== 'up') return;
    if (first && distance(first, pointer) > 0) onmeasure(distance(first, pointer));
    first = first ? null : pointer;
  }

  function onkeydown(event: KeyboardEvent): void {
    if (!(event.target instanceof HTMLCanvasElement)) return;
    if (event.key.startsWith('Arrow')) crosshair.show();
    if (crosshair.keyDown(event)) event.preventDefault();
  }

  function overlay(pen: Pen): void {
    drawCrosshair(pen, crosshair);
    picker?.draw(pen);
    if (mode !== 'measure' || !pointer) return;
    pen.line([first ?? pointer, pointer], { colour: HIGHLIGHT, widthPx: 2 });
    for (const point of [first ?? pointer, pointer]) pen.dot(point, 5, HIGHLIGHT);
  }
</script>

<svelte:window {onkeydown} onkeyup={(event) => crosshair.keyUp(event)} />

{#key preview.sheet?.page}
  <PlanCanvas
    label="Preview"
    {viewport}
    {scenario}
    {floor}
    {handlers}
    {overlay}
    loadPicture={(id) => decodeLevels(preview.images.filter((image) => image.id === id)[0].bytes)}
  />
{/key}
