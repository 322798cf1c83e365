<script lang="ts">
  import { glimpseTable } from '@shared/presentation/progress';
  import type { RunInfo } from '@shared/runs';
  import DataTable from '../ui/DataTable.svelte';

  const { run }: { run: RunInfo } = $props();
  const table = $derived(glimpseTable(run));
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
