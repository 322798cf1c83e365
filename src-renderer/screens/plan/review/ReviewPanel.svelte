<script lang="ts">
  import Hash from '@lucide/svelte/icons/hash';
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import { allCells } from '@shared/model/queries';
  import Section from '../../../ui/layout/Section.svelte';
  import type { Editor } from '../editor.svelte';
  import PciDialog from './PciDialog.svelte';

  const { editor }: { editor: Editor } = $props();
  const disabled = $derived(allCells(editor.scenario).length === 0);
  const title = $derived(disabled ? 'Place a cell first.' : undefined);
  let plansPcis = $state(false);
</script>

<Section title="Review">
  <div class="row">
    <button
      data-opens-check
      class="button grow"
      {disabled}
      {title}
      onclick={() => (editor.showsCheck = true)}
    >
      <ListChecks size={14} />Check design
    </button>
    <button class="button grow" {disabled} {title} onclick={() => (plansPcis = true)}>
      <Hash size={14} />Plan PCIs…
    </button>
  </div>
</Section>
{#if plansPcis}<PciDialog {editor} onclose={() => (plansPcis = false)} />{/if}
