<script lang="ts">
  import { showsCells } from '@shared/coverage/layers/registry';
  import { DESIGN_COLOURS } from '@shared/features/compare/designs';
  import { mapExtent } from '@shared/model/queries';
  import type { Scenario } from '@shared/model/schema';
  import { fittedViewport } from '../../state/canvas/fitted-viewport.svelte';
  import FloorSelect from '../../ui/fields/FloorSelect.svelte';
  import ZoomButtons from '../../views/canvas/ZoomButtons.svelte';
  import LayerPicker from '../../views/maps/LayerPicker.svelte';
  import MapLegend from '../../views/maps/MapLegend.svelte';
  import RunMap from './RunMap.svelte';

  const { names, scenarios }: { names: string[]; scenarios: Scenario[] } = $props();
  /** All maps share one viewport, so they pan and zoom together. */
  const viewport = fittedViewport(() => mapExtent(scenario.floors[floor]));
  let layer = $state('sinr');
  let floor = $derived((void scenarios, 0));
  const [scenario] = $derived(scenarios);
  const fit = (): void => viewport.fit(mapExtent(scenario.floors[floor]));
</script>

<section class="card stack" aria-label="Maps side by side">
  <header class="row">
    <LayerPicker {layer} {scenario} shownWith={scenarios} onchange={(chosen) => (layer = chosen)} />
    <FloorSelect label="Floor" floors={scenario.floors} bind:floor />
    <ZoomButtons {viewport} onfit={fit} />
    <span class="grow"></span>
    {#if !showsCells(layer)}<MapLegend {layer} {scenario} />{/if}
  </header>
  <div
    class="maps"
    style:grid-template-columns="repeat({names.length === 4 ? 2 : Math.min(3, names.length)}, 1fr)"
  >
    {#each names as name, i (i)}
      <figure class="stack">
        <figcaption class="row">
          <i class="dot" style:background={DESIGN_COLOURS[i]}></i><b class="clipped">{name}</b>
        </figcaption>
        {#if floor < scenarios[i].floors.length}
          <RunMap {name} scenario={scenarios[i]} {floor} {layer} {viewport} />
        {:else}
          <p class="soft">This design has no such floor.</p>
        {/if}
      </figure>
    {/each}
  </div>
</section>

<style>
  .maps {
    display: grid;
    gap: 14px;
  }
  figure {
    min-width: 0;
  }
</style>
