<script lang="ts">
  import Unplug from '@lucide/svelte/icons/unplug';
  import { fileKind } from '@shared/features/importing/file-kinds';
  import type { AppEvent, MenuCommand } from '@shared/protocol/transport';
  import CompareScreen from '../screens/compare/CompareScreen.svelte';
  import CellListDialog from '../screens/import/CellListDialog.svelte';
  import ImportDialog from '../screens/import/ImportDialog.svelte';
  import LabScreen from '../screens/lab/LabScreen.svelte';
  import BackupsDialog from '../screens/library/BackupsDialog.svelte';
  import LibraryScreen from '../screens/library/LibraryScreen.svelte';
  import RecoveryScreen from '../screens/library/RecoveryScreen.svelte';
  import PlanScreen from '../screens/plan/PlanScreen.svelte';
  import { TOOLS } from '../screens/plan/tools/catalogue';
  import ResultsScreen from '../screens/results/ResultsScreen.svelte';
  import { openFile } from '../state/actions/open-file';
  import { AppState } from '../state/app-state.svelte';
  import { setApp } from '../state/context';
  import { DataHealth } from '../state/data-health.svelte';
  import { call, desktop, transport } from '../state/service/client.svelte';
  import { setUi } from '../ui/context';
  import { readFile } from '../ui/files';
  import { isTyping } from '../ui/keyboard/keys';
  import { isTabbing, watchTabbing } from '../ui/keyboard/tabbing';
  import EmptyState from '../ui/layout/EmptyState.svelte';
  import { runCommand } from './commands';
  import DataBanner from './DataBanner.svelte';
  import GlossaryDialog from './help/GlossaryDialog.svelte';
  import GuideBar from './help/GuideBar.svelte';
  import HelpTip from './help/HelpTip.svelte';
  import ShortcutSheet from './help/ShortcutSheet.svelte';
  import NoticeStack from './NoticeStack.svelte';
  import SaveBanner from './SaveBanner.svelte';
  import TopBar from './TopBar.svelte';

  const app = setApp(new AppState((name, editor) => TOOLS[name].create(editor)));
  setUi({
    get lengthUnit() {
      return app.lengthUnit;
    },
    guard: (action) => app.notices.guard(action),
  });
  const health = new DataHealth(app);
  let main = $state<HTMLElement>();

  function onEvent(event: AppEvent): unknown {
    if (event.type === 'run') return app.onRunChange(event.run);
    return event.type === 'menu'
      ? runCommand(app, event.command)
      : health.started.then(() => openFile(app, event.file));
  }

  /** Commits a field that is still being typed in. */
  function leaveField(): void {
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === '?' && !isTyping(event.target)) app.help.dialog = 'shortcuts';
    const command = ({ o: 'open-file', Enter: 'run' } as Record<string, MenuCommand>)[event.key];
    if (!command || !(event.ctrlKey || event.metaKey) || document.querySelector('dialog[open]')) return;
    event.preventDefault();
    leaveField();
    void app.notices.guard(() => runCommand(app, command));
  }

  function ondrop(event: DragEvent): void {
    event.preventDefault();
    const file = event.dataTransfer?.files[0];
    if (file && !document.querySelector('dialog[open]'))
      void app.notices.guard(async () => openFile(app, await readFile(file)));
  }

  /** Loads what another window or the command line has stored in the meantime. */
  async function reloadStored(): Promise<void> {
    const known = app.preferences;
    const [stored] = await Promise.all([call('preferences.get', {}), app.refresh(), health.check()]);
    if (app.preferences === known) app.preferences = { ...stored, lastScenarioId: known.lastScenarioId };
  }

  function onbeforeunload(event: BeforeUnloadEvent): void {
    // In Electron, preventing the unload would block closing with no message, so the main process asks instead.
    if (!desktop && app.editor && app.editor.document.saveState !== 'saved') event.preventDefault();
  }

  watchTabbing();
  transport.subscribe((event) => void app.notices.guard(() => onEvent(event)));
  desktop?.onBeforeClose(async () => {
    leaveField();
    return (await app.editor?.document.flush()) ?? true;
  });

  $effect.pre(() => {
    document.documentElement.dataset.theme = app.preferences.theme;
  });

  // The button that opened this screen often disappears with the old screen, and the keyboard focus is lost.
  $effect(() => {
    void [app.screen, app.editor];
    if (isTabbing() && document.activeElement === document.body) main?.focus();
  });
</script>

<svelte:window
  {onkeydown}
  {ondrop}
  {onbeforeunload}
  ondragover={(event) => event.preventDefault()}
  onfocus={() => reloadStored().catch(() => undefined)}
/>

{#await health.started then}
  <TopBar {health} />
  {#if app.help.showsGuide}<GuideBar />{/if}
  <DataBanner {health} />
  {#if app.editor}<SaveBanner document={app.editor.document} />{/if}
  <main class="split" tabindex="-1" bind:this={main}>
    {#if app.screen === 'lab'}
      <LabScreen />
    {:else if app.screen === 'library' || !app.editor}
      <LibraryScreen />
    {:else if app.screen === 'plan'}
      {#key app.editor}<PlanScreen editor={app.editor} />{/key}
    {:else if app.screen === 'results'}
      <ResultsScreen document={app.editor.document} />
    {:else}
      <CompareScreen />
    {/if}
  </main>
{:catch error}
  {#if health.status?.damage}
    <main class="split"><RecoveryScreen {health} /></main>
  {:else}
    <main>
      <EmptyState icon={Unplug} title="Cellwright cannot reach your projects" text={error.message} />
    </main>
  {/if}
{/await}
{#if health.showsBackups}<BackupsDialog {health} />{/if}
{#key app.importing}
  {#if app.importing && app.editor && fileKind(app.importing) === 'table'}
    <CellListDialog file={app.importing} editor={app.editor} onclose={() => (app.importing = null)} />
  {:else if app.importing}
    <ImportDialog file={app.importing} onclose={() => (app.importing = null)} />
  {/if}
{/key}
{#if app.help.dialog === 'glossary'}<GlossaryDialog onclose={() => (app.help.dialog = null)} />{/if}
{#if app.help.dialog === 'shortcuts'}<ShortcutSheet onclose={() => (app.help.dialog = null)} />{/if}
<NoticeStack />
<HelpTip />
