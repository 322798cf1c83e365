<script lang="ts">
  import History from '@lucide/svelte/icons/history';
  import Settings from '@lucide/svelte/icons/settings';
  import Trash from '@lucide/svelte/icons/trash';
  import TrashDialog from '../screens/library/TrashDialog.svelte';
  import type { Screen } from '../state/app-state.svelte';
  import { getApp } from '../state/context';
  import type { DataHealth } from '../state/data-health.svelte';
  import ActionButton from '../ui/controls/ActionButton.svelte';
  import Segmented from '../ui/controls/Segmented.svelte';
  import Menu from '../ui/overlays/Menu.svelte';
  import HelpMenu from './help/HelpMenu.svelte';
  import RunControls from './RunControls.svelte';
  import ScenarioMenu from './ScenarioMenu.svelte';

  const { health }: { health: DataHealth } = $props();
  const app = getApp();
  let showsTrash = $state(false);
  const SAVE_LABELS = { saved: 'Saved', saving: 'Saving…', failed: 'Not saved', conflict: 'Not saved' };
  const tabs = $derived<Partial<Record<Screen, string>>>(
    app.editor
      ? { plan: 'Plan', results: 'Results', compare: 'Compare', lab: 'Lab' }
      : { library: 'Projects', lab: 'Lab' },
  );
  const settings = $derived([
    ...(['system', 'light', 'dark'] as const).map((theme) => ({
      label: { system: 'Follow the system’s theme', light: 'Light theme', dark: 'Dark theme' }[theme],
      checked: app.preferences.theme === theme,
      action: () => app.setPreferences({ theme }),
    })),
    null,
    ...(['m', 'ft'] as const).map((lengthUnit) => ({
      label: lengthUnit === 'm' ? 'Metres' : 'Feet',
      checked: app.preferences.lengthUnit === lengthUnit,
      action: () => app.setPreferences({ lengthUnit }),
    })),
    null,
    { label: 'Recently deleted…', icon: Trash, action: () => (showsTrash = true) },
    { label: 'Backups…', icon: History, action: () => (health.showsBackups = true) },
  ]);
</script>

<header class="row">
  <div class="row side">
    <ActionButton quiet title="All projects" aria-label="All projects" action={() => app.show('library')}>
      <img src="./icon.svg" alt="" width="22" height="22" />{#if app.editor}<span class="soft">
          Projects
        </span>{/if}
    </ActionButton>
    {#if !app.editor}<b>Cellwright</b>{/if}
    {#if app.editor && app.project}
      <span class="soft">/</span>
      <ScenarioMenu project={app.project} document={app.editor.document} />
      <span class="soft small saved" role="status" aria-label="Save state">
        {SAVE_LABELS[app.editor.document.saveState]}
      </span>
    {/if}
  </div>
  <nav>
    <Segmented
      label="Screens"
      value={app.screen}
      options={tabs}
      onchange={(screen) => app.notices.guard(() => app.show(screen))}
    />
  </nav>
  <div class="row side end">
    {#if app.editor && app.project && app.screen !== 'lab' && app.screen !== 'library'}
      <RunControls project={app.project} scenarioId={app.editor.document.id} />
    {/if}
    <HelpMenu />
    <Menu label="Settings and data" items={settings}><Settings size={17} strokeWidth={1.8} /></Menu>
  </div>
</header>
{#if showsTrash}<TrashDialog onclose={() => (showsTrash = false)} />{/if}

<style>
  header {
    flex: none;
    gap: 12px;
    height: 46px;
    padding: 0 8px 0 4px;
    border-bottom: 1px solid var(--line);
    background: var(--panel);
  }
  .side {
    flex: 1;
    gap: 4px;
    min-width: 0;
  }
  .end {
    justify-content: end;
  }
  .saved {
    flex: none;
  }
  nav {
    display: flex;
  }
</style>
