<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash';
  import { counted, formatMoment } from '@shared/base/format';
  import { formatBytes, type DeletedItem } from '@shared/protocol/data-folder';
  import { getApp } from '../../state/context';
  import { call } from '../../state/service/client.svelte';
  import ActionButton from '../../ui/controls/ActionButton.svelte';
  import IconButton from '../../ui/controls/IconButton.svelte';
  import { Loaded } from '../../ui/effects/loaded.svelte';
  import Dialog from '../../ui/overlays/Dialog.svelte';
  import ConfirmDialog from './ConfirmDialog.svelte';
  import ItemList from './ItemList.svelte';

  const { onclose }: { onclose: () => void } = $props();
  const app = getApp();
  const NOUNS = { projects: 'Project', scenarios: 'Scenario', runs: 'Run', comparisons: 'Comparison' };
  let changes = $state(0);
  const trash = new Loaded(() => (void changes, call('trash.list', {})));
  const { items, unusedPictureBytes } = $derived(trash.value ?? { items: [], unusedPictureBytes: 0 });
  let toPurge = $state.raw<DeletedItem[] | null>(null);

  function detail({ kind, place, runs, deletedAt }: DeletedItem): string {
    const what = `${NOUNS[kind]}${place ? ` in ${place}` : ''}`;
    return [what, runs > 0 && counted(runs, 'run'), `deleted ${formatMoment(deletedAt)}`]
      .filter(Boolean)
      .join(' · ');
  }

  function warning(chosen: DeletedItem[]): string {
    if (chosen.length === 0) return 'Unused pictures will be removed.';
    const what = chosen.length === 1 ? `“${chosen[0].name}”` : `${chosen.length} items`;
    const runs = chosen.reduce((sum, item) => sum + item.runs, 0);
    const withRuns = runs > 0 ? `, with ${counted(runs, 'run')}` : '';
    const alsoRemoved =
      runs > 0 || chosen.some(({ kind }) => kind === 'runs')
        ? 'Unused pictures are removed too, and so are saved comparisons that use a deleted run.'
        : 'Unused pictures are removed too.';
    return `This removes ${what}${withRuns}. ${alsoRemoved} It cannot be undone.`;
  }

  async function restore({ kind, id }: DeletedItem): Promise<void> {
    await call(`${kind}.setDeleted`, { id, deleted: false });
    changes++;
    await app.refresh();
  }

  async function purge(chosen: DeletedItem[]): Promise<void> {
    const { freedBytes, picturesKept } = await call('trash.purge', { items: chosen });
    changes++;
    // An Undo button that is still showing would fail now, so its notice is dismissed.
    for (const notice of app.notices.shown) if (notice.action?.label === 'Undo') app.notices.dismiss(notice);
    const freed = freedBytes > 0 ? ` This freed ${formatBytes(freedBytes)}.` : '';
    const kept = picturesKept
      ? ' Unused pictures are kept while another instance of Cellwright is running.'
      : '';
    app.notices.showInfo(
      `${chosen.length > 0 ? 'Deleted permanently.' : ''}${freed}${kept}`.trim() || 'Done.',
    );
    await app.refresh();
  }
</script>

<Dialog title="Recently deleted" widthPx={600} {onclose}>
  {#if trash.error}
    <p class="bad" role="alert">{trash.error}</p>
  {:else if items.length > 0}
    <p class="soft">These items use disk space until you delete them permanently.</p>
    <ItemList label="Deleted items" {items} title={({ name }) => name} {detail}>
      {#snippet actions(item)}
        <ActionButton action={() => restore(item)}>Restore</ActionButton>
        <IconButton icon={Trash} label="Delete permanently…" onclick={() => (toPurge = [item])} />
      {/snippet}
    </ItemList>
  {:else if trash.value}
    <p class="soft">
      Nothing is here. Projects, scenarios, runs and comparisons that you delete are kept here.
    </p>
  {/if}
  {#if unusedPictureBytes > 0}
    <p class="soft">Unused pictures take up {formatBytes(unusedPictureBytes)}.</p>
  {/if}
  {#snippet footer()}
    {#if items.length > 0 || unusedPictureBytes > 0}
      <button class="button" onclick={() => (toPurge = items)}>Delete all permanently…</button>
    {/if}
    <button class="button primary" onclick={onclose}>Done</button>
  {/snippet}
</Dialog>
{#if toPurge}
  {@const chosen = toPurge}
  <ConfirmDialog
    title="Delete permanently?"
    text={warning(chosen)}
    action="Delete permanently"
    irreversible
    onconfirm={() => purge(chosen)}
    onclose={() => (toPurge = null)}
  />
{/if}
