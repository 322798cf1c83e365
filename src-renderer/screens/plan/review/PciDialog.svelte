<script lang="ts">
  import { z } from 'zod';
  import { safeFileName } from '@shared/base/format';
  import { conflictsOf } from '@shared/features/pci/conflicts';
  import { withPciLock, withPcis } from '@shared/features/pci/plan';
  import { MAX_PCI, presentPcis } from '@shared/features/pci/rules';
  import { conflictTable, neighbourCsv } from '@shared/features/pci/tables';
  import { getEditor } from '../../../state/editor/editor';
  import Progress from '../../../ui/controls/Progress.svelte';
  import { Loaded } from '../../../ui/effects/loaded.svelte';
  import NumberField from '../../../ui/fields/NumberField.svelte';
  import { saveText } from '../../../ui/files';
  import Dialog from '../../../ui/overlays/Dialog.svelte';
  import DataTable from '../../../views/figures/DataTable.svelte';
  import PciTable from './PciTable.svelte';
  import { runInWorker } from './run-in-worker';

  const { onclose }: { onclose: () => void } = $props();
  const { document, edits } = getEditor();
  const MAX_CLASHES = 3;
  const original = document.scenario;
  const maxPci = MAX_PCI[original.radio.technology];
  const schema = z.int().min(0).max(maxPci);
  /** The scenario with the PCI locks set in this dialog. They are committed together with the plan. */
  let scenario = $state.raw(original);
  let first = $state(0);
  let last = $state(maxPci);
  let relatedShare = $state(0);

  const related = new Loaded(() =>
    runInWorker('cellRelations', [original], ({ share }) => (relatedShare = share)),
  );
  const relations = $derived(related.value);
  const plan = new Loaded(() => relations && runInWorker('planPcis', [scenario, relations, { first, last }]));
  const before = $derived(relations && conflictsOf(original, relations, presentPcis(original)));
  const planned = $derived(plan.value && !plan.pending ? withPcis(scenario, plan.value.pcis) : null);
  const error = $derived(related.error ?? plan.error);

  function exportNeighbours(): void {
    const csv = neighbourCsv(scenario, relations ?? [], plan.value?.pcis);
    saveText(`${safeFileName(scenario.name)} neighbours.csv`, csv);
  }
</script>

<Dialog title="PCI plan" widthPx={980} {onclose}>
  <div class="layout" aria-busy={related.pending || plan.pending}>
    <div>
      {#if relations && before}
        <PciTable
          {scenario}
          {relations}
          clashes={before.clashes}
          proposed={plan.value?.pcis ?? []}
          onlock={(id, locked) => (scenario = withPciLock(scenario, id, locked))}
        />
      {:else if !error}<p class="soft">Finding each cell’s neighbours…</p>
        <Progress label="Progress of finding the neighbours" share={relatedShare} />{/if}
    </div>
    <div class="stack side">
      <NumberField label="First PCI" value={first} {schema} onchange={(pci) => (first = pci)} />
      <NumberField label="Last PCI" value={last} {schema} onchange={(pci) => (last = pci)} />
      {#if error}<p class="notice" role="alert">{error}</p>{/if}
      {#if before}
        {@const table = conflictTable(original, before, plan.value?.conflicts)}
        <div><DataTable {table} /></div>
        <p class="soft small">{table.caption}</p>
        {#each before.clashes.slice(0, MAX_CLASHES) as { text }, i (i)}<p class="bad small">{text}</p>{/each}
        {#if before.clashes.length > MAX_CLASHES}<p class="soft small">
            The design check lists {before.clashes.length - MAX_CLASHES} more.
          </p>{/if}
      {/if}
    </div>
  </div>
  {#snippet footer()}
    <button class="button" disabled={!relations || plan.pending} onclick={exportNeighbours}>
      Export neighbour lists
    </button>
    <span class="grow soft" role="status">
      {#if plan.pending}Planning…{:else if planned === original}No better plan than the current one was found.{/if}
    </span>
    <button class="button" onclick={onclose}>Cancel</button>
    <button
      class="button primary"
      disabled={!planned || planned === original}
      onclick={() => planned && edits.commit(planned) && onclose()}
    >
      Apply the plan
    </button>
  {/snippet}
</Dialog>

<style>
  .layout {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) 300px;
    gap: 24px;
    height: 540px;
    min-height: 0;
  }
  .layout > div {
    overflow-y: auto;
  }
  .side {
    --field-width: 100px;
    padding: 3px;
  }
</style>
