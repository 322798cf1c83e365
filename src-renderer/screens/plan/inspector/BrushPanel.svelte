<script lang="ts">
  import { z } from 'zod';
  import { describeLoss } from '@shared/scene/material-loss';
  import type { BrushKind } from '../../../state/editor/brushes.svelte';
  import { getEditor } from '../../../state/editor/editor';
  import LengthField from '../../../ui/fields/LengthField.svelte';
  import Section from '../../../ui/layout/Section.svelte';

  const { brush }: { brush: BrushKind } = $props();
  const { document, brushes } = getEditor();
</script>

<Section title="New {brush}s">
  {#if brush !== 'wall'}
    <LengthField
      label="Width"
      schema={z.number().min(0.1).max(100)}
      value={brushes.widthM[brush]}
      onchange={(widthM) => (brushes.widthM[brush] = widthM)}
    />
  {/if}
  <div role="group" aria-label="Material">
    {#each document.scenario.materials as material (material.id)}
      {@const { id, name, colour } = material}
      <button
        class="row"
        aria-pressed={id === brushes.material(brush)}
        onclick={() => (brushes.chosenMaterial[brush] = id)}
      >
        <i style:background={colour}></i><span class="grow clipped">{name}</span><span class="soft">
          {describeLoss(material, document.scenario.radio)}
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
