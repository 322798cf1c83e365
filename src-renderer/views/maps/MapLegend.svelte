<script lang="ts">
  import { formatFixed } from '@shared/base/format';
  import type { LayerId } from '@shared/coverage/layers/layer';
  import { layerOf, showsCells } from '@shared/coverage/layers/registry';
  import { cellColour, onSheet, UNSERVED_COLOUR } from '@shared/coverage/map-colours';
  import { allCells } from '@shared/model/queries';
  import type { Scenario } from '@shared/model/schema';
  import Term from '../../ui/help/Term.svelte';

  type Props = { layer: LayerId; scenario: Scenario; shownCells?: number[] };
  const { layer, scenario, shownCells = [] }: Props = $props();
  const MAX_LISTED = 16;
  const { scale, title, help, greyLabel = 'No service' } = $derived(layerOf(layer));
  const cells = $derived(allCells(scenario));
</script>

<div class="legend small" role="group" aria-label="Legend">
  <div class="row">
    <b class="grow"><Term label={title} {help} /></b>
    <span class="key soft"><i style:background={onSheet(UNSERVED_COLOUR)}></i>{greyLabel}</span>
  </div>
  {#if scale.labels}
    <div class="classes">
      {#each scale.labels as label, i (label)}<span class="key">
          <i style:background={onSheet(scale.colours[i])}></i>{label}
        </span>{/each}
    </div>
  {:else if showsCells(layer)}
    <div class="cells">
      {#each shownCells.slice(0, MAX_LISTED) as cell (cell)}
        <span class="key">
          <i style:background={onSheet(cellColour(cell))}></i><span class="clipped">{cells[cell]?.name}</span>
        </span>
      {/each}
      {#if shownCells.length > MAX_LISTED}<span class="soft">
          and {shownCells.length - MAX_LISTED} more
        </span>{/if}
    </div>
  {:else}
    <div class="bands">
      {#each scale.colours as colour, i (i)}<i style:background={onSheet(colour)}></i>{/each}
    </div>
    <div class="breaks soft" style:padding-inline="{50 / scale.colours.length}%">
      {#each scale.breaks as value (value)}<span>{formatFixed(value, 0)}</span>{/each}
    </div>
  {/if}
</div>

<style>
  .legend {
    width: 300px;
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
  .classes {
    display: flex;
    flex-wrap: wrap;
    gap: 1px 9px;
    margin: 3px 0;
    white-space: nowrap;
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
    font-size: 11px;
    text-align: center;
  }
</style>
