<script lang="ts">
  import { getApp } from './context';
  import type { DataHealth } from './data-health.svelte';

  const { health }: { health: DataHealth } = $props();
  const app = getApp();
  const CHECK_MS = 60_000;

  // Any failure may have been the first sign of damage. The daily backup finds it without one.
  $effect(() => {
    const failed = app.notices.shown.some(({ tone }) => tone === 'error') || app.editor?.document.saveError;
    if (failed) void health.check();
    const timer = setInterval(() => void health.check(), CHECK_MS);
    return () => clearInterval(timer);
  });
</script>

{#if health.status?.damage}
  <div class="notice row" role="alert">
    <p class="grow">
      <b>The database is damaged.</b> Save the projects that still open to files, and then restore a backup.
    </p>
    <button class="button" onclick={() => (health.showsBackups = true)}>Restore a backup…</button>
  </div>
{:else if health.status?.backupFault}
  <div class="notice row" role="alert">
    <p class="grow">{health.status.backupFault}</p>
    <button class="button" onclick={() => (health.showsBackups = true)}>Backups…</button>
  </div>
{/if}

<style>
  .notice {
    border-radius: 0;
  }
</style>
