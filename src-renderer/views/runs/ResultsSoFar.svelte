<script lang="ts">
  import { partialResultTable } from '@shared/features/results/progress';
  import type { RunInfo } from '@shared/simulation/runs/run-record';
  import DataTable from '../figures/DataTable.svelte';

  const { run }: { run: RunInfo } = $props();
  const table = $derived(partialResultTable(run));
</script>

{#if table}
  <section class="card stack" aria-label="Results so far">
    <div>
      <h2>{table.title}</h2>
      <p class="soft small">{table.caption}</p>
    </div>
    <DataTable {table} />
  </section>
{/if}

<style>
  section {
    width: min(100%, 560px);
    margin: 16px auto;
  }
</style>
