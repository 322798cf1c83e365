<script lang="ts">
  import Grid3x3 from '@lucide/svelte/icons/grid-3x3';
  import Hash from '@lucide/svelte/icons/hash';
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import { allCells } from '@shared/model/queries';
  import { getEditor } from '../../../state/editor/editor';
  import { toggleMasks } from '../../../state/editor/masks-panel';
  import Section from '../../../ui/layout/Section.svelte';
  import PciDialog from './PciDialog.svelte';

  const editor = getEditor();
  const { document, view } = editor;
  const disabled = $derived(allCells(document.scenario).length === 0);
  const title = $derived(disabled ? 'Place a cell first.' : undefined);
  let plansPcis = $state(false);
</script>

<Section title="Review">
  <div class="row">
    <button data-opens-check class="button grow" {disabled} {title} onclick={() => (view.showsCheck = true)}>
      <ListChecks size={14} />Check design
    </button>
    <button class="button grow" {disabled} {title} onclick={() => (plansPcis = true)}>
      <Hash size={14} />Plan PCIs…
    </button>
  </div>
  <button data-opens-masks class="button" {disabled} {title} onclick={() => toggleMasks(editor)}>
    <Grid3x3 size={14} />Optimise and edit masks
  </button>
</Section>
{#if plansPcis}<PciDialog onclose={() => (plansPcis = false)} />{/if}
