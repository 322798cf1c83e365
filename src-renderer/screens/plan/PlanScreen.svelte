<script lang="ts">
  import Sparkles from '@lucide/svelte/icons/sparkles';
  import { untrack } from 'svelte';
  import { showsCells } from '@shared/coverage/layers/registry';
  import { setEditor, type Editor } from '../../state/editor/editor';
  import { areMasksInSight } from '../../state/editor/masks-panel';
  import { isTyping } from '../../ui/keyboard/keys';
  import { isTabbing } from '../../ui/keyboard/tabbing';
  import { layerLegend } from '../../views/canvas/map-picture';
  import PlanCanvas, { type PointerHandlers } from '../../views/canvas/PlanCanvas.svelte';
  import LayerPicker from '../../views/maps/LayerPicker.svelte';
  import { LiveMap } from '../../views/maps/live-map.svelte';
  import MapLegend from '../../views/maps/MapLegend.svelte';
  import RefineProgress from '../../views/maps/RefineProgress.svelte';
  import CellTable from './CellTable.svelte';
  import { drawOverlay } from './draw-overlay';
  import FloorPicker from './FloorPicker.svelte';
  import HintBar from './HintBar.svelte';
  import Inspector from './inspector/Inspector.svelte';
  import { runShortcut } from './keyboard/shortcuts';
  import { LiveYields } from './masks/live-yields.svelte';
  import MasksPanel from './masks/MasksPanel.svelte';
  import PlacementDialog from './placement/PlacementDialog.svelte';
  import { LiveVerdict, setLiveVerdict } from './review/live-verdict.svelte';
  import ScaleDialog from './ScaleDialog.svelte';
  import StatusBar from './StatusBar.svelte';
  import ToolRail from './ToolRail.svelte';
  import ViewControls from './ViewControls.svelte';

  const props: { editor: Editor } = $props();
  // The shell creates this screen again for each editor.
  const editor = setEditor(untrack(() => props.editor));
  const { document, view, tool } = editor;
  const map = new LiveMap(() => ({
    scenario: document.scenario,
    floor: view.floorIndex,
    layer: view.layer ?? 'rsrp',
    probe: tool.name === 'probe' ? tool.probe : null,
  }));
  setLiveVerdict(new LiveVerdict(document));
  const yields = new LiveYields(editor);
  const budget = $derived(tool.name === 'probe' ? (map.reply?.budget ?? null) : null);
  let canvas = $state<ReturnType<typeof PlanCanvas>>();
  let spaceHeld = $state(false);
  let stage: HTMLElement;
  let showsPlacement = $state(false);

  const handlers: PointerHandlers = $derived({
    takesPointer: !spaceHeld && tool.name !== 'pan',
    cursor: tool.current.cursor,
    onPointer(phase, at, event) {
      if (phase === 'leave') tool.pointer = tool.crosshair.at;
      else if (phase === 'cancel') tool.cancelGesture();
      else {
        tool.crosshair.hide();
        tool.onPointer(phase, at, event);
      }
    },
  });

  const focusPlan = (): void => stage.querySelector('canvas')?.focus();

  function onkeydown(event: KeyboardEvent): void {
    if (event.defaultPrevented) return;
    if (isTyping(event.target)) {
      // Escape moves the focus from a field back to the plan, where the shortcuts work.
      if (event.key === 'Escape' && !isTyping(null)) focusPlan();
      return;
    }
    // Space and Enter press a focused button, unless the mouse is on the plan.
    const onButton = event.target instanceof Element && event.target.matches('button, summary, input');
    const mouseOnPlan = tool.pointer && !tool.crosshair.at && !isTabbing();
    if (onButton && (event.key === 'Enter' || (event.key === ' ' && !mouseOnPlan))) return;
    if (tool.crosshair.keyDown(event)) event.preventDefault();
    else if (event.key === ' ') {
      spaceHeld = true;
      event.preventDefault();
    } else if (runShortcut(editor, event)) event.preventDefault();
  }

  function onkeyup(event: KeyboardEvent): void {
    if (event.key === ' ') spaceHeld = false;
    tool.crosshair.keyUp(event);
  }

  // Space must reach the crosshair, not the button that had the focus.
  $effect(() => {
    if (tool.crosshair.at) focusPlan();
  });
</script>

<svelte:window {onkeydown} {onkeyup} onblur={() => (spaceHeld = false)} />

<ToolRail />
<div class="middle grow">
  <div class="stage" bind:this={stage}>
    <PlanCanvas
      bind:this={canvas}
      label="Floor plan"
      legend={view.layer && map.reply
        ? layerLegend(view.layer, document.scenario, map.reply.shownCells)
        : null}
      viewport={view.viewport}
      scenario={document.scenario}
      floor={view.floor}
      hidden={view.hidden}
      map={view.layer && map.reply ? { grid: map.reply.coverage.grid, picture: map.reply.picture } : null}
      colourCells={showsCells(view.layer)}
      overlay={(pen) => {
        yields.draw(pen);
        drawOverlay(pen, editor, budget);
      }}
      {handlers}
    />
    <div class="stack corners">
      <div class="edge">
        <div class="floating"><FloorPicker /></div>
        <div class="floating place">
          <button class="button" onclick={() => (showsPlacement = true)}>
            <Sparkles size={14} />Place cells…
          </button>
        </div>
        <div class="floating">
          <LayerPicker
            layer={view.layer}
            scenario={document.scenario}
            onchange={(layer) => (view.layer = layer)}
            onhide={() => (view.layer = null)}
          />
        </div>
      </div>
      <HintBar mapError={map.error} />
      <RefineProgress refining={map.reply?.refining} />
      <div class="edge bottom">
        {#if view.layer && map.reply}
          <div class="floating legend">
            <MapLegend layer={view.layer} scenario={document.scenario} shownCells={map.reply.shownCells} />
          </div>
        {/if}
        <div class="floating controls"><ViewControls onsave={() => canvas?.savePicture()} /></div>
      </div>
    </div>
  </div>
  {#if view.showsCellTable}<CellTable />{/if}
  <StatusBar map={map.reply} />
</div>
{#if areMasksInSight(editor)}<MasksPanel {yields} />{:else}<Inspector {budget} />{/if}
<ScaleDialog />
{#if showsPlacement}<PlacementDialog onclose={() => (showsPlacement = false)} />{/if}

<style>
  .middle {
    display: flex;
    flex-direction: column;
  }
  .stage {
    position: relative;
    flex: 1;
    min-height: 0;
  }
  .corners {
    position: absolute;
    inset: 10px;
    gap: 6px;
    pointer-events: none;
  }
  .edge {
    display: flex;
    gap: 8px;
    justify-content: space-between;
  }
  .bottom {
    align-items: end;
    margin-top: auto;
  }
  .floating {
    display: flex;
    min-width: 0;
    padding: 2px;
    pointer-events: auto;
  }
  .place {
    flex: none;
    margin-right: auto;
  }
  .legend {
    padding: 6px 10px 4px;
  }
  .controls {
    align-items: center;
    margin-left: auto;
  }
</style>
