<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { tick, untrack } from 'svelte';
  import { counted } from '@shared/base/format';
  import { subbandOfLayer } from '@shared/coverage/layers/subband-layers';
  import { clearMasks, divideMasks } from '@shared/editing/masks';
  import { blockRange } from '@shared/features/masks/mask-picture';
  import { describeYields } from '@shared/features/masks/yielding';
  import { resourceBlocks } from '@shared/link/numerology';
  import { totalUsers } from '@shared/model/queries';
  import type { Scenario } from '@shared/model/schema';
  import { hasAppliedPlan } from '@shared/simulation/static-plan/power-plan';
  import { runSettingsSchema } from '@shared/simulation/strategies/run-settings';
  import { ARROWS } from '../../../state/canvas/crosshair.svelte';
  import { getApp } from '../../../state/context';
  import { getEditor } from '../../../state/editor/editor';
  import IconButton from '../../../ui/controls/IconButton.svelte';
  import CheckField from '../../../ui/fields/CheckField.svelte';
  import NumberField from '../../../ui/fields/NumberField.svelte';
  import { isTabbing } from '../../../ui/keyboard/tabbing';
  import MaskGrid from '../../../views/masks/MaskGrid.svelte';
  import MaskLegend from '../../../views/masks/MaskLegend.svelte';
  import type { LiveYields } from './live-yields.svelte';
  import { levelSchema, MaskEditor } from './mask-editor.svelte';
  import OptimiseForm from './OptimiseForm.svelte';
  import { optimiserOf } from './optimiser.svelte';

  const { yields }: { yields: LiveYields } = $props();
  const app = getApp();
  const editor = getEditor();
  const { document, view, selection, edits } = editor;
  const DEFAULT_SUBBANDS = runSettingsSchema.parse({}).subbands;
  const masks = new MaskEditor(editor);
  const optimiser = optimiserOf(editor);
  const scenario = $derived(document.committed);
  const { chosen, picture } = $derived(masks);
  const subbands = $derived(
    optimiser.subbands ?? (masks.count || (app.project?.runSettings.subbands ?? DEFAULT_SUBBANDS)),
  );
  const divided = $derived(divideMasks(scenario, subbands));
  const cleared = $derived(clearMasks(scenario));
  const hasPlan = $derived(picture.floors.length > 0 && (masks.count > 0 || hasAppliedPlan(scenario)));
  let panel: HTMLElement;
  let grid = $state<ReturnType<typeof MaskGrid>>();

  const KEYS: Record<string, () => void> = {
    ' ': () => masks.toggle(),
    Enter: () => focusLevel(),
    Delete: () => masks.setLevel(null),
    Backspace: () => masks.setLevel(null),
    '+': () => masks.raise(1),
    '=': () => masks.raise(1),
    '-': () => masks.raise(-1),
    Home: () => masks.move(0, -Infinity, false),
    End: () => masks.move(0, Infinity, false),
  };

  function focusLevel(): void {
    panel.querySelector<HTMLInputElement>('.level input')?.select();
  }

  function onGridKey(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey) return;
    const arrow = Object.hasOwn(ARROWS, key.toLowerCase()) && ARROWS[key.toLowerCase()];
    if (arrow) masks.move(-arrow[1], arrow[0], shiftKey);
    else if (Object.hasOwn(KEYS, key)) KEYS[key]();
    // A digit goes on into the field, where it starts the new level.
    else if (/^\d$/.test(key)) return focusLevel();
    else return;
    event.preventDefault();
  }

  /** The keys go back to the picture, because elsewhere they would move or delete the selected cell. */
  function setLevel(db: number | null): void {
    masks.setLevel(db);
    grid?.focus();
  }

  /** The pressed button may be disabled or gone afterwards, so the focus moves on. */
  async function replace(changed: Scenario): Promise<void> {
    edits.commit(changed);
    await tick();
    if (grid) grid.focus();
    else panel.querySelector<HTMLElement>('footer button')?.focus();
  }

  /** The field saves its value when the focus leaves it. */
  function leaveOnEnter(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    grid?.focus();
  }

  async function close(): Promise<void> {
    view.showsMasks = false;
    await tick();
    if (isTabbing()) window.document.querySelector<HTMLElement>('[data-opens-masks]')?.focus();
  }

  // A tall building's picture opens on the floor that the plan shows, and follows it.
  $effect(() => {
    const { floorId } = view;
    if (untrack(() => selection.hasItems) || !grid) return;
    const groups = [...panel.querySelectorAll<HTMLElement>('[data-floor]')];
    groups.find(({ dataset }) => dataset.floor === floorId)?.scrollIntoView({ block: 'start' });
  });

  // A sub-band's map means little once the masks are gone.
  $effect(() => {
    if (masks.count === 0 && subbandOfLayer(view.layer)) view.layer = 'sinr';
  });
</script>

<aside class="stack" aria-label="Masks" bind:this={panel}>
  <header class="row">
    <h2>Masks</h2>
    <span class="grow soft small">
      {counted(scenario.radio.carriers, 'carrier')} of {resourceBlocks(scenario.radio)} blocks
    </span>
    <IconButton icon={X} label="Close the masks" onclick={close} />
  </header>
  <OptimiseForm {subbands} />
  {#if hasPlan}
    <MaskGrid
      bind:this={grid}
      {picture}
      label="Masks by cell and sub-band"
      editing={{
        chosen,
        selectedIds: masks.selectedIds,
        mapped: masks.mapped,
        choose: (row, blocks, extend) => masks.choose(row, blocks, extend),
        toggle: () => masks.toggle(),
        showMap: (subband) => (masks.showMap(subband), grid?.focus()),
        onkeydown: onGridKey,
      }}
    />
    <MaskLegend />
    <!-- svelte-ignore a11y_no_static_element_interactions -->
    <div class="row level" onkeydown={leaveOnEnter}>
      {#if chosen}
        <span class="grow small">
          <b class="clipped">{chosen.row.cell.name} {chosen.row.carrierLabel}</b>
          Blocks {blockRange(chosen.blocks)}
        </span>
        <NumberField
          label="Down by"
          unit="dB"
          help="In the picture, type a number, or press + or − for 1 dB. Space turns the sub-band off and on."
          placeholder={masks.level === null ? 'Off' : 'Mixed'}
          schema={levelSchema}
          value={masks.level}
          onchange={(db) => masks.setLevel(db)}
        />
        <button class="button" onclick={() => setLevel(0)}>Full</button>
        <button class="button" onclick={() => setLevel(null)}>Off</button>
      {:else}
        <p class="soft small">
          Choose a sub-band in the picture to set its level and see its map. Drag along a row to choose
          several.
        </p>
      {/if}
    </div>
    <section class="small yields" aria-label="Who yields to whom" aria-busy={yields.pending}>
      <h3>Who yields to whom</h3>
      {#if totalUsers(scenario) === 0}
        <p>Draw a zone of users to see whom each mask helps.</p>
      {:else if yields.shown}
        {#each describeYields(scenario, yields.shown, selection.items.cells) as line, i (i)}<p>
            {line}
          </p>{/each}
      {:else}
        <p class="soft">{yields.error ?? 'Working it out…'}</p>
      {/if}
    </section>
  {:else}
    <p class="soft">
      {#if picture.floors.length === 0}
        Place the cells first.
      {:else}
        Every cell sends at full power on the whole band. A mask turns a cell’s data down on some sub-bands,
        so that its neighbours’ users get a quiet part of the band. Press Optimise to find masks, or add them
        and set their levels yourself.
      {/if}
    </p>
  {/if}
  <footer class="row">
    <button class="button" disabled={divided === scenario} onclick={() => replace(divided)}>
      {masks.count > 0 ? `Divide into ${subbands}` : `Add masks of ${counted(subbands, 'sub-band')}`}
    </button>
    {#if masks.count > 0}
      <button class="button" disabled={cleared === scenario} onclick={() => replace(cleared)}>
        Clear all
      </button>
      {#if scenario.radio.carriers > 1}
        <CheckField
          label="Each carrier"
          value={masks.splitsCarriers}
          onchange={(splits) => (masks.splitsCarriers = splits)}
        />
      {/if}
    {/if}
  </footer>
</aside>

<style>
  aside {
    flex: none;
    width: 420px;
    padding: 6px 14px 12px;
    overflow-y: auto;
    border-left: 1px solid var(--line);
    background: var(--panel);
  }
  aside > :global(*) {
    flex: none;
  }
  aside > :global(.grid) {
    flex: 0 1 auto;
    min-height: 96px;
    max-height: none;
  }
  header {
    margin-right: -8px;
  }
  .level {
    --field-width: 70px;
    gap: 6px;
    min-height: 36px;
  }
  .level :global(.field) {
    max-width: 132px;
  }
  b {
    display: block;
    font-weight: 620;
  }
  .yields {
    min-height: 64px;
    padding-top: 8px;
    border-top: 1px solid var(--line);
    overflow-wrap: anywhere;
  }
</style>
