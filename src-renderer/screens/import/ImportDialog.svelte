<script lang="ts">
  import { sum } from 'd3-array';
  import { untrack } from 'svelte';
  import { counted, formatFixed } from '@shared/base/format';
  import { formatLength } from '@shared/base/lengths';
  import { appendFloors, replaceBuilding } from '@shared/editing/floors';
  import type { ImportOptions } from '@shared/features/importing/preview';
  import { boxSize } from '@shared/geometry/box';
  import { floorExtent } from '@shared/model/queries';
  import type { Floor } from '@shared/model/schema';
  import type { FileBytes } from '@shared/protocol/api';
  import { receivingEditor } from '../../state/actions/open-file';
  import { getApp } from '../../state/context';
  import { call } from '../../state/service/client.svelte';
  import ActionButton from '../../ui/controls/ActionButton.svelte';
  import Segmented from '../../ui/controls/Segmented.svelte';
  import { Loaded } from '../../ui/effects/loaded.svelte';
  import CheckField from '../../ui/fields/CheckField.svelte';
  import SelectField from '../../ui/fields/SelectField.svelte';
  import PreviewLayout from '../../ui/layout/PreviewLayout.svelte';
  import Dialog from '../../ui/overlays/Dialog.svelte';
  import LengthDialog from '../../ui/overlays/LengthDialog.svelte';
  import ImportPlan, { type PlanMode } from './ImportPlan.svelte';
  import SheetFields from './SheetFields.svelte';

  const { file, onclose }: { file: FileBytes; onclose: () => void } = $props();
  const MODES = { view: 'Preview', crop: 'Crop', measure: 'Scale from two points' };
  const HINTS = {
    view: '',
    crop: 'Drag a box around the plan.',
    measure: 'Click two points whose distance you know.',
  };
  const app = getApp();
  const editor = receivingEditor(app);
  const opened = untrack(() => call('imports.open', { file }));
  let options = $state.raw<ImportOptions>({});
  let mode = $state<PlanMode>('view');
  let floorIndex = $state(0);
  let measuredM = $state<number | null>(null);

  const loaded = new Loaded(() => {
    const chosen = options;
    return opened.then(({ id }) => call('imports.preview', { id, options: chosen }));
  });
  const preview = $derived(loaded.value);
  const ready = $derived(preview !== null && !loaded.pending);

  function change(patch: ImportOptions): void {
    [options, mode] = [{ ...options, ...patch }, 'view'];
  }

  function describeSize(floor: Floor): string {
    const extent = floorExtent(floor.walls.length > 0 ? { ...floor, picture: undefined } : floor);
    return boxSize(extent)
      .map((sizeM) => formatLength(sizeM, app.lengthUnit, 1))
      .join(' × ');
  }

  async function accept(target: 'project' | 'floor' | 'floors'): Promise<void> {
    const scenario = await call('imports.accept', await opened);
    if (!editor || target === 'project') {
      await app.open(() => call('projects.createFromScenario', { scenario }));
    } else {
      const { document, view, edits, navigation } = editor;
      const index = target === 'floor' ? view.floorIndex : document.scenario.floors.length;
      const changed =
        target === 'floor'
          ? replaceBuilding(document.scenario, index, scenario)
          : appendFloors(document.scenario, scenario);
      if (!edits.commit(changed)) return;
      navigation.showFloor(changed.floors[index].id);
      view.fit();
    }
    onclose();
  }

  $effect(() => () => void opened.then(({ id }) => call('imports.close', { id })).catch(() => undefined));
</script>

{#snippet tools()}
  {#if preview?.sheet}
    <Segmented label="Mode" bind:value={mode} options={MODES} />
    {#if mode !== 'view'}<span class="soft hint clipped">{HINTS[mode]}</span>{/if}
    {#if mode === 'crop' && preview.sheet.crop}<button class="button" onclick={() => change({ crop: null })}>
        Remove the crop
      </button>{/if}
  {:else if preview}
    <SelectField
      bare
      label="Floor"
      bind:value={floorIndex}
      options={preview.scenario.floors.map(({ name }, i) => [i, name] as const)}
    />
  {/if}
{/snippet}

<Dialog title="Import “{file.name}”" widthPx={loaded.error ? 480 : 1240} {onclose}>
  {#if loaded.error}
    <p class="bad" role="alert">{loaded.error}</p>
  {:else}
    <PreviewLayout busy={loaded.pending} tools={preview ? tools : undefined}>
      {#snippet plan()}
        {#if preview}<ImportPlan
            {preview}
            {floorIndex}
            {mode}
            oncrop={(crop) => change({ crop })}
            onmeasure={(lengthM) => (measuredM = lengthM)}
          />{:else}<p class="soft">Reading the file…</p>{/if}
      {/snippet}
      {#if preview}
        {@const { floors } = preview.scenario}
        {@const walls = sum(floors, (floor) => floor.walls.length)}
        <div role="status" aria-label="Result">
          <p class="lead"><b>{describeSize(floors[floorIndex] ?? floors[0])}</b></p>
          <p>{counted(walls, 'wall')} on {counted(floors.length, 'floor')}</p>
          {#if !preview.warnings.some((warning) => warning.includes(preview.scaleReason))}
            <p class="soft small">{preview.scaleReason}</p>
          {/if}
        </div>
        {#if preview.sheet}
          <SheetFields sheet={preview.sheet} metresPerUnit={preview.metresPerUnit} onchange={change} />
        {/if}
        {#if preview.accessPoints > 0}
          <CheckField
            label="Import its {counted(preview.accessPoints, 'access point')} as cells"
            value={options.cells ?? true}
            onchange={(cells) => change({ cells })}
          />
        {/if}
        {#each preview.warnings as warning, i (i)}<p class="notice small">{warning}</p>{/each}
        {#if preview.skipped.length > 0}
          <h3>Skipped</h3>
          <ul class="soft small">
            {#each preview.skipped as { count, what, why }, i (i)}<li>
                {what} that {why}: {formatFixed(count, 0)}
              </li>{/each}
          </ul>
        {/if}
      {/if}
    </PreviewLayout>
  {/if}
  {#snippet footer()}
    <button class="button" onclick={onclose}>{loaded.error ? 'Close' : 'Cancel'}</button>
    {#if loaded.error}
      {#if Object.keys(options).length > 0}<button class="button primary" onclick={() => (options = {})}>
          Reset the options
        </button>{/if}
    {:else}
      {@const single = preview?.scenario.floors.length === 1}
      <ActionButton primary={!editor || !single} disabled={!ready} action={() => accept('project')}>
        Start a new project
      </ActionButton>
      {#if editor}
        <ActionButton disabled={!ready} action={() => accept('floors')}>
          Add on top as {single ? 'a new floor' : 'new floors'}
        </ActionButton>
        {#if single}<ActionButton
            primary
            disabled={!ready}
            title="Replaces this floor’s outline, walls and backdrop"
            action={() => accept('floor')}
          >
            Use for this floor
          </ActionButton>{/if}
      {/if}
    {/if}
  {/snippet}
</Dialog>
{#if measuredM !== null && preview}
  {@const unitsApart = measuredM / preview.metresPerUnit}
  <LengthDialog
    onanswer={(lengthM) => change({ metresPerUnit: lengthM / unitsApart })}
    onclose={() => (measuredM = null)}
  />
{/if}

<style>
  ul {
    padding-left: 18px;
    list-style: disc;
  }
  li::first-letter {
    text-transform: uppercase;
  }
  .hint {
    padding: 0 8px;
  }
</style>
