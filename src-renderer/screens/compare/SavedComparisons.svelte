<script lang="ts">
  import Bookmark from '@lucide/svelte/icons/bookmark';
  import type { SavedComparison, Selection } from '@shared/features/compare/selection';
  import { getApp } from '../../state/context';
  import { call } from '../../state/service/client.svelte';
  import { Loaded } from '../../ui/effects/loaded.svelte';
  import AskDialog from '../../ui/overlays/AskDialog.svelte';
  import Menu from '../../ui/overlays/Menu.svelte';
  import type { MenuEntry } from '../../ui/overlays/menu-entry';

  /** `selection` is the comparison on screen, if there is one. */
  const { selection }: { selection: Selection | null } = $props();
  const app = getApp();
  let listVersion = $state(0);
  let naming = $state(false);
  const saved = new Loaded(() => (void listVersion, call('comparisons.list', {})));
  const keyOf = ({ runIds, strategies, strategy }: Selection): string =>
    runIds.map((id, i) => `${id}:${strategies?.[i] ?? strategy}`).join();
  const shown = $derived(
    selection && saved.value?.find((each) => keyOf(each.selection) === keyOf(selection)),
  );
  const items = $derived<MenuEntry[]>([
    ...(saved.value ?? []).map((each) => ({
      label: each.name,
      checked: each === shown,
      action: () => open(each),
    })),
    ...(selection && saved.value?.length ? [null] : []),
    ...(selection ? [{ label: 'Save this comparison…', action: () => (naming = true) }] : []),
    ...(shown ? [{ label: `Delete “${shown.name}”`, action: () => remove(shown) }] : []),
  ]);

  function open(each: SavedComparison): void {
    if (each.selection.runIds.every((id) => app.runs.some((run) => run.id === id)))
      app.compared = each.selection;
    else
      app.notices.showInfo(`A run of “${each.name}” has been deleted, so it cannot be shown.`, {
        label: 'Delete it too',
        run: () => remove(each),
      });
  }

  async function save(name: string): Promise<void> {
    if (selection) await call('comparisons.save', { name, selection });
    listVersion++;
  }

  async function remove({ id, name }: SavedComparison): Promise<void> {
    const setDeleted = async (deleted: boolean): Promise<void> => {
      await call('comparisons.setDeleted', { id, deleted });
      listVersion++;
    };
    await setDeleted(true);
    app.notices.showInfo(`Deleted “${name}”.`, { label: 'Undo', run: () => setDeleted(false) });
  }
</script>

{#if items.length > 0}
  <Menu label="Saved comparisons" showsValue={Boolean(shown)} quiet={false} {items}>
    <Bookmark size={15} /><span class="clipped">{shown?.name ?? 'Saved comparisons'}</span>
  </Menu>
{/if}
{#if naming}
  <AskDialog
    title="Save this comparison"
    label="Name"
    action="Save"
    fault={(text) => (saved.value?.some(({ name }) => name === text.trim()) ? 'That name is taken.' : null)}
    onanswer={(name) => app.notices.guard(() => save(name))}
    onclose={() => (naming = false)}
  />
{/if}

<style>
  span {
    max-width: 220px;
  }
</style>
