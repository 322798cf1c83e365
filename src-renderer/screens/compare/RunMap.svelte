<script lang="ts">
  import { showsCells } from '@shared/coverage/layers/registry';
  import type { Viewport } from '../../state/canvas/viewport.svelte';
  import { layerLegend } from '../../views/canvas/map-picture';
  import PlanCanvas from '../../views/canvas/PlanCanvas.svelte';
  import { LiveMap, type MapSubject } from '../../views/maps/live-map.svelte';
  import MapLegend from '../../views/maps/MapLegend.svelte';
  import RefineProgress from '../../views/maps/RefineProgress.svelte';

  const { name, scenario, floor, layer, viewport }: MapSubject & { name: string; viewport: Viewport } =
    $props();
  const map = new LiveMap(() => ({ scenario, floor, layer }));
</script>

<div>
  <PlanCanvas
    inPage
    label="Map of {name}"
    {viewport}
    {scenario}
    floor={scenario.floors[floor]}
    hidden={new Set(['zones', 'notes'])}
    colourCells={showsCells(layer)}
    legend={layerLegend(layer, scenario, map.reply?.shownCells ?? [])}
    map={map.reply && { grid: map.reply.coverage.grid, picture: map.reply.picture }}
  />
  <header>
    {#if map.error}<p class="floating small bad" role="alert">{map.error}</p>
    {:else if !map.reply}<p class="floating small soft">Computing the map…</p>{/if}
    <RefineProgress refining={map.reply?.refining} />
  </header>
</div>
{#if showsCells(layer)}<MapLegend {layer} {scenario} shownCells={map.reply?.shownCells} />{/if}

<style>
  div {
    position: relative;
    aspect-ratio: 3 / 2;
    border-radius: var(--radius);
  }
  p {
    padding: 3px 8px;
  }
  header {
    position: absolute;
    top: 6px;
    left: 6px;
  }
</style>
