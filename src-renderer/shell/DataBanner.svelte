<script lang="ts">
  import { getApp } from '../state/context';
  import type { DataHealth } from '../state/data-health.svelte';
  import Banner from './Banner.svelte';

  const { health }: { health: DataHealth } = $props();
  const app = getApp();
  const CHECK_MS = 60_000;

  // Any error may be the first sign of a damaged database. The timer picks up damage that the daily backup finds.
  $effect(() => {
    const failed = app.notices.shown.some(({ tone }) => tone === 'error') || app.editor?.document.saveError;
    if (failed) void health.check();
    const timer = setInterval(() => void health.check(), CHECK_MS);
    return () => clearInterval(timer);
  });
</script>

{#if health.status?.damage}
  <Banner>
    <p class="grow">
      <b>The database is damaged.</b> If you can, save each recent project to a file. Then restore a backup.
    </p>
    <button class="button" onclick={() => (health.showsBackups = true)}>Restore a backup…</button>
  </Banner>
{:else if health.status?.backupFault}
  <Banner>
    <p class="grow">{health.status.backupFault}</p>
    <button class="button" onclick={() => (health.showsBackups = true)}>Backups…</button>
  </Banner>
{/if}
