<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Download from '@lucide/svelte/icons/download';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash';
  import type { Snippet } from 'svelte';
  import {
    deleteWithUndo,
    duplicateScenario,
    exportOpenIntent,
    exportScenario,
    renameScenario,
  } from '../../state/actions/library-actions';
  import { getApp } from '../../state/context';
  import AskDialog from '../../ui/overlays/AskDialog.svelte';
  import Menu from '../../ui/overlays/Menu.svelte';
  import type { MenuEntry } from '../../ui/overlays/menu-entry';

  interface Props {
    label: string;
    scenario: { id: string; name: string };
    before?: MenuEntry[];
    /** Extra export entries, which follow the standard ones. */
    exports?: MenuEntry[];
    children?: Snippet;
  }

  const { label, scenario, before = [], exports = [], children }: Props = $props();
  const app = getApp();
  let renaming = $state(false);
  const items = $derived([
    ...before,
    { label: 'Duplicate', icon: Copy, action: () => duplicateScenario(app, scenario.id) },
    { label: 'Rename…', icon: Pencil, action: () => (renaming = true) },
    null,
    { label: 'Save to a file…', icon: Download, action: () => exportScenario(app, scenario.id) },
    { label: 'Export as OpenIntent…', action: () => exportOpenIntent(app, scenario.id) },
    ...exports,
    null,
    { label: 'Delete', icon: Trash, action: () => deleteWithUndo(app, 'scenarios', scenario) },
  ]);
</script>

<Menu {label} {items} {children} showsValue={children !== undefined} />
{#if renaming}
  <AskDialog
    title="Rename the scenario"
    label="Name"
    value={scenario.name}
    action="Rename"
    onanswer={(name) => app.notices.guard(() => renameScenario(app, scenario.id, name))}
    onclose={() => (renaming = false)}
  />
{/if}
