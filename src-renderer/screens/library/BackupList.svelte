<script lang="ts">
  import { counted, formatMoment } from '@shared/base/format';
  import { BACKUP_REASONS, formatBytes, type BackupInfo } from '@shared/protocol/data-folder';
  import { getApp } from '../../state/context';
  import type { DataHealth } from '../../state/data-health.svelte';
  import { call } from '../../state/service/client.svelte';
  import { Loaded } from '../../ui/effects/loaded.svelte';
  import ConfirmDialog from './ConfirmDialog.svelte';
  import ItemList from './ItemList.svelte';

  /** The list is loaded again whenever the counter `changes` goes up. */
  const { health, changes = 0 }: { health: DataHealth; changes?: number } = $props();
  const app = getApp();
  const backups = new Loaded(() => (void changes, call('backups.list', {})));
  let chosen = $state.raw<BackupInfo | 'empty' | null>(null);
  const reassurance = $derived(
    health.status?.damage
      ? `The damaged database is kept in the data folder.${app.editor ? ' The open scenario is added as a copy.' : ''}`
      : 'Your current data is backed up first, so you can return to it.',
  );

  function detail({ reason, contents, sizeBytes }: BackupInfo): string {
    const summary = contents
      ? [counted(contents.projects, 'project'), counted(contents.runs, 'run')]
      : ['cannot be read'];
    return [BACKUP_REASONS[reason], ...summary, formatBytes(sizeBytes)].join(' · ');
  }
</script>

{#if backups.error}
  <p class="bad" role="alert">{backups.error}</p>
{:else if backups.value?.length}
  <ItemList label="Backups" items={backups.value} title={({ createdAt }) => formatMoment(createdAt)} {detail}>
    {#snippet actions(backup)}
      <button class="button" disabled={!backup.contents} onclick={() => (chosen = backup)}>Restore…</button>
    {/snippet}
  </ItemList>
{:else if backups.value}
  <p>There is no backup yet.</p>
{/if}
{#if health.status?.damage}
  <div><button class="button" onclick={() => (chosen = 'empty')}>Start with no projects…</button></div>
{/if}
{#if chosen === 'empty'}
  <ConfirmDialog
    title="Start with no projects?"
    text="You can still restore a backup, or open project files, later. {reassurance}"
    action="Start empty"
    onconfirm={() => health.restore(null)}
    onclose={() => (chosen = null)}
  />
{:else if chosen}
  {@const { name, createdAt } = chosen}
  <ConfirmDialog
    title="Restore this backup?"
    text="All projects and runs go back to how they were on {formatMoment(createdAt)}. {reassurance}"
    action="Restore"
    onconfirm={() => health.restore(name)}
    onclose={() => (chosen = null)}
  />
{/if}
