<script lang="ts">
  import CirclePlus from '@lucide/svelte/icons/circle-plus';
  import CopyPlus from '@lucide/svelte/icons/copy-plus';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Pin from '@lucide/svelte/icons/pin';
  import Repeat from '@lucide/svelte/icons/repeat';
  import Trash from '@lucide/svelte/icons/trash';
  import { counted } from '@shared/base/format';
  import { parseNumber } from '@shared/base/numbers';
  import { isOfOtherEngine } from '@shared/features/results/engine';
  import { LIMITS } from '@shared/model/limits';
  import type { RunInfo } from '@shared/simulation/runs/run-record';
  import { deleteWithUndo } from '../../state/actions/library-actions';
  import { getApp } from '../../state/context';
  import { call } from '../../state/service/client.svelte';
  import AskDialog from '../../ui/overlays/AskDialog.svelte';
  import Menu from '../../ui/overlays/Menu.svelte';
  import type { MenuEntry } from '../../ui/overlays/menu-entry';
  import RunNoteDialog from './RunNoteDialog.svelte';

  const { run, label }: { run: RunInfo; label: string } = $props();
  const app = getApp();
  const isReproducible = $derived(run.state === 'done' && !isOfOtherEngine(run));
  let asking = $state<'note' | 'drops' | null>(null);

  async function repeat(): Promise<void> {
    app.resultRunId = app.track(await call('runs.repeat', { id: run.id }));
  }

  async function restore(): Promise<void> {
    await app.open(() => call('scenarios.restore', { runId: run.id }));
    app.notices.showInfo(`You are now editing “${app.editor?.document.scenario.name}”.`);
  }

  function dropsFault(text: string): string | null {
    const drops = parseNumber(text) ?? NaN;
    return Number.isInteger(drops) && drops > run.parts && drops <= LIMITS.drops
      ? null
      : `Type a whole number from ${run.parts + 1} to ${LIMITS.drops}.`;
  }

  const items = $derived<MenuEntry[]>([
    { label: 'Name and note…', icon: Pencil, action: () => (asking = 'note') },
    {
      label: run.pinned ? 'Unpin' : 'Pin to the top',
      icon: Pin,
      action: () => app.annotateRun(run.id, { pinned: !run.pinned }),
    },
    null,
    {
      label: 'Add drops…',
      icon: CirclePlus,
      disabled: !isReproducible || run.parts >= LIMITS.drops,
      action: () => (asking = 'drops'),
    },
    { label: 'Repeat exactly', icon: Repeat, disabled: !isReproducible, action: repeat },
    { label: 'Restore as a new scenario', icon: CopyPlus, action: restore },
    null,
    {
      label: 'Delete this run',
      icon: Trash,
      disabled: run.state === 'running',
      action: () => deleteWithUndo(app, 'runs', run),
    },
  ]);
</script>

<Menu {label} {items} quiet />
{#if asking === 'note'}
  <RunNoteDialog {run} onclose={() => (asking = null)} />
{:else if asking === 'drops'}
  <AskDialog
    title="Add drops"
    detail="The run keeps its {counted(
      run.parts,
      'drop',
    )} and computes only the new ones. Four times as many drops halve the noise in its figures."
    label="Drops in all"
    value={String(Math.min(2 * run.parts, LIMITS.drops))}
    action="Add them"
    fault={dropsFault}
    onanswer={(text) =>
      app.notices.guard(() => call('runs.extend', { id: run.id, drops: parseNumber(text) ?? NaN }))}
    onclose={() => (asking = null)}
  />
{/if}
