<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash';
  import { counted, formatMoment } from '@shared/base/format';
  import { formatBytes, type DeletedItem } from '@shared/protocol/data-folder';
  import { getApp } from '../../state/context';
  import { call } from '../../state/service/client.svelte';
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
  let doomed = $state.raw<DeletedItem[] | null>(null);

  function detail({ kind, place, runs, deletedAt }: DeletedItem): string {
    const what = `${NOUNS[kind]}${place ? ` in ${place}` : ''}`;
    return [what, runs > 0 && counted(runs, 'run'), `deleted ${formatMoment(deletedAt)}`]
      .filter(Boolean)
      .join(' · ');
  }

  function warning(chosen: DeletedItem[]): string {
    if (chosen.length === 0) return 'The pictures that nothing uses any more will be removed.';
    const what = chosen.length === 1 ? `“${chosen[0].name}”` : `${chosen.length} items`;
    const runs = chosen.reduce((sum, item) => sum + item.runs, 0);
    const withRuns = runs > 0 ? `, with ${counted(runs, 'run')}` : '';
    const along =
      runs > 0 || chosen.some(({ kind }) => kind === 'runs')
        ? 'Saved comparisons that lose a run go too, as do unused pictures.'
        : 'Unused pictures go too.';
    return `This removes ${what}${withRuns}. ${along} It cannot be undone.`;
  }

  async function restore({ kind, id }: DeletedItem): Promise<void> {
    await call(`${kind}.setDeleted`, { id, deleted: false });
    changes++;
    await app.refresh();
  }

  async function purge(chosen: DeletedItem[]): Promise<void> {
    const { freedBytes, picturesKept } = await call('trash.purge', { items: chosen });
    changes++;
    // An Undo that is still on offer could only fail.
    for (const notice of app.notices.shown) if (notice.action?.label === 'Undo') app.notices.dismiss(notice);
    const freed = freedBytes > 0 ? ` That frees ${formatBytes(freedBytes)}.` : '';
    const kept = picturesKept ? ' Unused pictures stay while another Cellwright is running.' : '';
    app.notices.showInfo(`${chosen.length > 0 ? 'Deleted for good.' : ''}${freed}${kept}`.trim() || 'Done.');
    await app.refresh();
  }
</script>

<Dialog title="Recently deleted" widthPx={600} {onclose}>
  {#if trash.error}
    <p class="bad" role="alert">{trash.error}</p>
  {:else if items.length > 0}
    <p class="soft">These stay here, and take up room, until you delete them for good.</p>
    <ItemList label="Deleted items" {items} title={({ name }) => name} {detail}>
      {#snippet actions(item)}
        <button class="button" onclick={() => app.notices.guard(() => restore(item))}>Restore</button>
        <IconButton icon={Trash} label="Delete for good…" onclick={() => (doomed = [item])} />
      {/snippet}
    </ItemList>
  {:else if trash.value}
    <p class="soft">Nothing is here. Projects, scenarios, runs and comparisons that you delete wait here.</p>
  {/if}
  {#if unusedPictureBytes > 0}
    <p class="soft">Pictures that nothing uses any more take up {formatBytes(unusedPictureBytes)}.</p>
  {/if}
  {#snippet footer()}
    {#if items.length > 0 || unusedPictureBytes > 0}
      <button class="button" onclick={() => (doomed = items)}>Delete all for good…</button>
    {/if}
    <button class="button primary" onclick={onclose}>Done</button>
  {/snippet}
</Dialog>
{#if doomed}
  {@const chosen = doomed}
  <ConfirmDialog
    title="Delete for good?"
    text={warning(chosen)}
    action="Delete for good"
    final
    onconfirm={() => purge(chosen)}
    onclose={() => (doomed = null)}
  />
{/if}
