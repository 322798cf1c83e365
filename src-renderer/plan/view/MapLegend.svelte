<script lang="ts">
  import { formatFixed } from '@shared/presentation/format';
  import {
    cellColour,
    LAYER_NAMES,
    onSheet,
    scaleBreaks,
    SCALES,
    UNSERVED_COLOUR,
    type MapLayer,
  } from '@shared/radio/map-colours';
  import { allCells } from '@shared/scenario/queries';
  import type { Scenario } from '@shared/scenario/schema';

  const {
    layer,
    scenario,
    servingCells = [],
  }: { layer: MapLayer; scenario: Scenario; servingCells?: number[] } = $props();
  const MOST_LISTED = 16;
  const cells = $derived(allCells(scenario));
</script>

<div class="legend small" role="group" aria-label="Legend">
  <div class="row">
    <b class="grow" title={LAYER_NAMES[layer].help}>{LAYER_NAMES[layer].title}</b>
    <span class="key soft"><i style:background={onSheet(UNSERVED_COLOUR)}></i>No service</span>
  </div>
  {#if layer === 'server'}
    <div class="cells">
      {#each servingCells.slice(0, MOST_LISTED) as cell (cell)}
        <span class="key">
          <i style:background={onSheet(cellColour(cell))}></i><span class="clipped">{cells[cell]?.name}</span>
        </span>
      {/each}
      {#if servingCells.length > MOST_LISTED}<span class="soft">
          and {servingCells.length - MOST_LISTED} more
        </span>{/if}
    </div>
  {:else}
    <div class="bands">
      {#each SCALES[layer].colours as colour, i (i)}<i style:background={onSheet(colour)}></i>{/each}
    </div>
    <div class="breaks soft">
      {#each scaleBreaks(SCALES[layer]) as value (value)}<span>{formatFixed(value, 0)}</span>{/each}
    </div>
  {/if}
</div>

<style>
  .legend {
    width: 280px;
  }
  .key {
    display: inline-flex;
    gap: 5px;
    align-items: center;
    min-width: 0;
  }
  .key i {
    flex: none;
    width: 10px;
    height: 10px;
    border-radius: 2px;
  }
  .cells {
    display: grid;
    grid-template-columns: repeat(4, 1fr);
    gap: 1px 6px;
    margin-top: 3px;
  }
  .bands {
    display: flex;
    height: 9px;
    margin-top: 4px;
    overflow: hidden;
    border-radius: 3px;
  }
  .bands i,
  .breaks span {
    flex: 1;
  }
  .breaks {
    display: flex;
    padding: 0 6.25%;
    font-size: 11px;
    text-align: center;
  }
</style>
