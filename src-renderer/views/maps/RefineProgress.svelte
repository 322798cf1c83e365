<script lang="ts">
  import { counted } from '@shared/base/format';
  import type { MapReply } from './map-messages';

  const { refining }: { refining: MapReply['refining'] | undefined } = $props();
</script>

{#if refining}
  <label class="floating row small" title="Cells that are not refined yet are shown with a quick estimate.">
    <!-- The first cell includes the work that all cells share, so the bar is indeterminate until it is done. -->
    {#if refining.done === 0}<progress></progress>{:else}<progress max={refining.cells} value={refining.done}
      ></progress>{/if}
    {refining.label}: {refining.done} of {counted(refining.cells, 'cell')}
  </label>
{/if}

<style>
  label {
    align-self: center;
    padding: 4px 10px;
    font-variant-numeric: tabular-nums;
  }
  progress {
    width: 64px;
  }
</style>
