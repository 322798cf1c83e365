<script lang="ts">
  import { z } from 'zod';
  import { describeLoss } from '@shared/features/results/radio-figures';
  import LengthField from '../../../ui/fields/LengthField.svelte';
  import Section from '../../../ui/layout/Section.svelte';
  import type { Editor } from '../editor.svelte';
  import { brushMaterial } from '../tools/tool';

  const { editor, brush }: { editor: Editor; brush: keyof Editor['brushes'] } = $props();
</script>

<Section title="New {brush}s">
  {#if brush !== 'wall'}
    {@const sized = editor.brushes[brush]}
    <LengthField
      label="Width"
      schema={z.number().min(0.1).max(100)}
      value={sized.widthM}
      onchange={(widthM) => (sized.widthM = widthM)}
    />
  {/if}
  <div role="group" aria-label="Material">
    {#each editor.scenario.materials as material (material.id)}
      {@const { id, name, colour } = material}
      <button
        class="row"
        aria-pressed={id === brushMaterial(editor, brush)}
        onclick={() => (editor.brushes[brush].material = id)}
      >
        <i style:background={colour}></i><span class="grow clipped">{name}</span><span class="soft">
          {describeLoss(material, editor.scenario.radio)}
        </span>
      </button>
    {:else}
      <p class="soft">This scenario has no materials. Press Esc, and add one under Propagation.</p>
    {/each}
  </div>
</Section>

<style>
  button {
    width: 100%;
    height: var(--control);
    padding: 0 8px;
    border-radius: var(--radius);
    text-align: left;
  }
  button:hover {
    background: var(--hover);
  }
  button[aria-pressed='true'] {
    background: var(--accent-wash);
    font-weight: 600;
  }
  i {
    width: 20px;
    height: 7px;
    border-radius: 2px;
    box-shadow: 0 0 0 1px #fff;
  }
</style>
