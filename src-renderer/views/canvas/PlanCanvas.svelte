<script lang="ts">
  import ImageDown from '@lucide/svelte/icons/image-down';
  import { untrack } from 'svelte';
  import { subtract, type Point } from '@shared/geometry/point';
  import { ARROWS } from '../../state/canvas/crosshair.svelte';
  import type { Viewport } from '../../state/canvas/viewport.svelte';
  import { getApp } from '../../state/context';
  import IconButton from '../../ui/controls/IconButton.svelte';
  import { frameEffect } from '../../ui/effects/frame-effect.svelte';
  import { Loaded } from '../../ui/effects/loaded.svelte';
  import { saveCanvas } from '../../ui/files';
  import { drawFloor, type FloorDrawing } from './draw-floor';
  import { LineLayers } from './line-layers';
  import { mapPicture, type Legend } from './map-picture';
  import { Pen } from './pen';
  import { storedPicture } from './pictures';
  import { wheelHandler } from './wheel';

  export interface PointerHandlers {
    /** If false, dragging with the left button pans. */
    takesPointer: boolean;
    cursor: string;
    onPointer(
      phase: 'down' | 'move' | 'up' | 'double' | 'leave' | 'cancel',
      at: Point,
      event: MouseEvent,
    ): void;
  }

  interface Props
    extends
      Pick<FloorDrawing, 'scenario' | 'floor'>,
      Partial<Pick<FloorDrawing, 'hidden' | 'map' | 'colourCells'>> {
    label: string;
    viewport: Viewport;
    /** Draws on top of the floor. The canvas is redrawn whenever any state that this function reads changes. */
    overlay?: (pen: Pen) => void;
    handlers?: PointerHandlers;
    /** Within a page that scrolls, the wheel zooms only with Ctrl. */
    inPage?: boolean;
    /** The legend that is printed under the map when the map is saved as a picture. */
    legend?: Legend | null;
    loadPicture?: (imageId: string) => Promise<ImageBitmap[]>;
  }

  const {
    label,
    viewport,
    overlay,
    handlers,
    inPage = false,
    legend,
    loadPicture = storedPicture,
    scenario,
    floor,
    hidden = new Set(),
    map = null,
    colourCells = false,
  }: Props = $props();
  const KEY_PAN_PX = 40;
  const app = getApp();
  const imageId = $derived(floor.picture?.imageId);
  const pictures = new Loaded(() => (imageId ? untrack(() => loadPicture(imageId)) : null));
  const onWheel = wheelHandler();
  let canvas = $state<HTMLCanvasElement>();
  let pixelRatio = $state(devicePixelRatio);
  let fontsLoaded = $state(false);
  let panFrom = $state.raw<Point | null>(null);
  let layersChanged = $state(0);
  const layers = new LineLayers(() => layersChanged++);

  void document.fonts.ready.then(() => (fontsLoaded = true));

  export function savePicture(): void {
    if (!canvas) return;
    drawNow();
    const shown = legend ?? { title: label, keys: [] };
    const pixelsPerM = floor.picture?.scaled === false ? null : viewport.pixelsPerM;
    saveCanvas(mapPicture(canvas, shown, pixelsPerM, app.lengthUnit), `${floor.name} ${shown.title}`);
  }

  function screenPoint(event: MouseEvent): Point {
    const { left, top } = (event.currentTarget as HTMLElement).getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  function forward(phase: Parameters<PointerHandlers['onPointer']>[0], event: MouseEvent): void {
    handlers?.onPointer(phase, viewport.toPlan(screenPoint(event)), event);
  }

  function onpointerdown(event: PointerEvent): void {
    // Taking the focus commits a field that was being typed in, before the selection changes.
    canvas?.focus({ preventScroll: true });
    canvas?.setPointerCapture(event.pointerId);
    if (event.button === 0 && handlers?.takesPointer) forward('down', event);
    else panFrom = screenPoint(event);
  }

  function onpointermove(event: PointerEvent): void {
    if (!panFrom) return forward('move', event);
    viewport.panBy(subtract(screenPoint(event), panFrom));
    panFrom = screenPoint(event);
  }

  function endPress(phase: 'up' | 'cancel', event: PointerEvent): void {
    if (!panFrom) forward(phase, event);
    panFrom = null;
  }

  function onwheel(event: WheelEvent): void {
    if (inPage && !event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    onWheel(event, viewport, screenPoint(event));
  }

  /** The arrow keys pan a read-only plan, which has no other use for them. */
  function onkeydown(event: KeyboardEvent): void {
    const direction = ARROWS[event.key.toLowerCase()];
    if (handlers || !direction || event.defaultPrevented) return;
    event.preventDefault();
    viewport.panBy([-KEY_PAN_PX * direction[0], KEY_PAN_PX * direction[1]]);
  }

  function watchSize(element: HTMLElement): () => void {
    const observer = new ResizeObserver(() => {
      viewport.resize([element.clientWidth, element.clientHeight]);
      // This frame would otherwise show the old picture stretched.
      drawNow();
    });
    observer.observe(element);
    return () => observer.disconnect();
  }

  function draw(): void {
    const context = canvas?.getContext('2d');
    if (!canvas || !context) return;
    const [width, height] = viewport.size.map((sizePx) => Math.round(sizePx * pixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    void [fontsLoaded, layersChanged];
    context.clearRect(0, 0, width, height);
    const pen = new Pen(context, viewport.transform, viewport.size, pixelRatio, layers);
    layers.begin();
    const levels = pictures.pending ? [] : (pictures.value ?? []);
    drawFloor(pen, { scenario, floor, hidden, map, colourCells, pictures: levels });
    overlay?.(pen);
    layers.end();
    canvas.ariaBusy = String(!layers.sharp || pictures.pending);
  }

  const drawNow = frameEffect(draw, () => untrack(() => canvas?.setAttribute('aria-busy', 'true')));
  $effect(() => () => layers.close());
</script>

<svelte:window bind:devicePixelRatio={pixelRatio} />

<canvas
  aria-label={label}
  tabindex="0"
  bind:this={canvas}
  style:cursor={panFrom ? 'grabbing' : handlers?.takesPointer ? handlers.cursor : 'grab'}
  data-view={viewport.transform.join(' ')}
  {onpointerdown}
  {onpointermove}
  {onwheel}
  {onkeydown}
  onpointerup={(event) => endPress('up', event)}
  onpointercancel={(event) => endPress('cancel', event)}
  onpointerleave={(event) => forward('leave', event)}
  ondblclick={(event) => forward('double', event)}
  oncontextmenu={(event) => event.preventDefault()}
  {@attach watchSize}
></canvas>
{#if inPage}<div class="floating save">
    <IconButton icon={ImageDown} label="Save as picture (PNG)" onclick={savePicture} />
  </div>{/if}

<style>
  .save {
    position: absolute;
    right: 6px;
    bottom: 6px;
    display: flex;
  }
  canvas {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    border-radius: inherit;
    outline: 0;
    background: var(--desk);
    touch-action: none;
  }
</style>
