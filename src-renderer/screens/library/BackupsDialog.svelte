<script lang="ts">
  import { getApp } from '../../state/context';
  import type { DataHealth } from '../../state/data-health.svelte';
  import { call } from '../../state/service/client.svelte';
  import Dialog from '../../ui/overlays/Dialog.svelte';
  import BackupList from './BackupList.svelte';

  const { health }: { health: DataHealth } = $props();
  const app = getApp();
  let changes = $state(0);
  let working = $state(false);
  const onclose = (): boolean => (health.showsBackups = false);

  async function backUp(): Promise<void> {
    working = true;
    await app.notices.guard(async () => {
      await app.save();
      await call('backups.create', {});
    });
    await health.check();
    working = false;
    changes++;
  }
</script>

<Dialog title="Backups" widthPx={540} {onclose}>
  <p class="soft">
    All your projects are backed up once a day and before an update changes them. Backups are on the same disk
    as your projects. To keep a copy elsewhere, save the project to a file.
  </p>
  <BackupList {health} {changes} />
  <p class="soft small folder">Data folder: {health.status?.folder}</p>
  {#snippet footer()}
    {#if !health.status?.damage}
      <button class="button" disabled={working} onclick={backUp}>Back up now</button>
    {/if}
    <button class="button primary" onclick={onclose}>Done</button>
  {/snippet}
</Dialog>

<style>
  .folder {
    overflow-wrap: anywhere;
  }
</style>
