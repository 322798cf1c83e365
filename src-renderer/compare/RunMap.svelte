<script lang="ts">
  import { showsCells } from '@shared/radio/map-colours';
  import { LiveMap, type MapSubject } from '../plan/view/live-map.svelte';
  import MapLegend from '../plan/view/MapLegend.svelte';
  import { layerLegend } from '../plan/view/map-picture';
  import PlanCanvas from '../plan/view/PlanCanvas.svelte';
  import RefineProgress from '../plan/view/RefineProgress.svelte';
  import type { Viewport } from '../plan/view/viewport.svelte';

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
    {#if map.error}<p class="floating small bad" role="alert">{map.error}</p>{:else if !map.reply}<p
        class="floating small soft"
      >
        Working out the map…
      </p>{/if}<RefineProgress refining={map.reply?.refining} />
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
