<script lang="ts">
  import { counted } from '@shared/base/format';
  import { addCellList } from '@shared/features/importing/cell-list';
  import { floorExtent } from '@shared/model/queries';
  import type { FileBytes } from '@shared/protocol/api';
  import { fittedViewport } from '../../state/canvas/fitted-viewport.svelte';
  import type { Editor } from '../../state/editor/editor';
  import { call } from '../../state/service/client.svelte';
  import { Loaded } from '../../ui/effects/loaded.svelte';
  import PreviewLayout from '../../ui/layout/PreviewLayout.svelte';
  import Dialog from '../../ui/overlays/Dialog.svelte';
  import PlanCanvas from '../../views/canvas/PlanCanvas.svelte';

  const { file, editor, onclose }: { file: FileBytes; editor: Editor; onclose: () => void } = $props();
  const MAX_LISTED = 100;
  const viewport = fittedViewport(() => floorExtent(floor));
  const list = new Loaded(() => call('cellLists.read', { file }));
  const result = $derived(
    list.value && addCellList(editor.document.scenario, list.value, editor.view.floor.id),
  );
  const scenario = $derived(result?.scenario ?? editor.document.scenario);
  const floor = $derived(scenario.floors[editor.view.floorIndex]);
  const quoted = (headers: string[]): string => headers.map((header) => `“${header}”`).join(', ');
</script>

<Dialog title="Import cells from “{file.name}”" widthPx={list.error ? 480 : 1100} {onclose}>
  {#if list.error}
    <p class="bad" role="alert">{list.error}</p>
  {:else}
    <PreviewLayout busy={list.pending}>
      {#snippet plan()}<PlanCanvas label="Preview" {viewport} {scenario} {floor} />{/snippet}
      {#if result && list.value}
        {@const { columns, ignoredColumns } = list.value}
        {@const ignored = ignoredColumns.length > 0 ? ` Ignored: ${quoted(ignoredColumns)}.` : ''}
        <p class="lead" role="status" aria-label="Result">
          <b>{counted(result.added, 'new cell')}</b>, {result.updated} updated by name,
          {counted(result.skipped.length, 'row')} skipped
        </p>
        <p class="soft">Columns read: {quoted(Object.values(columns))}.{ignored}</p>
        {#each result.warnings as warning (warning)}<p class="notice small">{warning}</p>{/each}
        {#each result.skipped.slice(0, MAX_LISTED) as { line, why } (line)}<p class="small">
            <b>Line {line}:</b>
            {why}.
          </p>{/each}
      {/if}
    </PreviewLayout>
  {/if}
  {#snippet footer()}
    <button class="button" onclick={onclose}>{list.error ? 'Close' : 'Cancel'}</button>
    {#if result}<button
        class="button primary"
        disabled={result.added + result.updated === 0}
        onclick={() => editor.edits.commit(scenario) && onclose()}
      >
        Import the cells
      </button>{/if}
  {/snippet}
</Dialog>
