<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { idMaker, nameMaker } from '@shared/model/ids';
  import { DEFAULT_MATERIALS } from '@shared/model/materials';
  import {
    materialSchema,
    slabSchema,
    SUBSTANCE_IDS,
    type Material,
    type WallSlab,
  } from '@shared/model/schema';
  import { materialLossDb, SUBSTANCES } from '@shared/scene/material-loss';
  import { getEditor } from '../../../state/editor/editor';
  import IconButton from '../../../ui/controls/IconButton.svelte';
  import { bindFields } from '../../../ui/fields/bind-fields';
  import NumberField from '../../../ui/fields/NumberField.svelte';
  import SelectField from '../../../ui/fields/SelectField.svelte';
  import TextField from '../../../ui/fields/TextField.svelte';
  import Dialog from '../../../ui/overlays/Dialog.svelte';
  import Menu from '../../../ui/overlays/Menu.svelte';

  const { onclose }: { onclose: () => void } = $props();
  const { document, edits } = getEditor();
  const { materials, floors, radio } = $derived(document.committed);
  const used = $derived(new Set(floors.flatMap(({ walls }) => walls.map(({ material }) => material))));
  const replace = (index: number, material: Material): void =>
    edits.change({ materials: materials.with(index, material) });
  const add = (material: Material): void => edits.change({ materials: [...materials, material] });
  const blank = (): Material => ({
    id: idMaker('m', materials)(),
    name: nameMaker(materials)('Material 1'),
    colour: '#5b6472',
  });

  function slabFields(index: number, slab: WallSlab) {
    const change = (patch: Partial<WallSlab>): void =>
      replace(index, { ...materials[index], slab: { ...slab, ...patch } });
    return bindFields(slabSchema, () => slab, change).field;
  }

  const additions = $derived([
    { label: 'With a custom loss', action: () => add({ ...blank(), lossDb: 5 }) },
    {
      label: 'From a building material and its thickness',
      action: () => add({ ...blank(), slab: { substance: 'concrete', thicknessMm: 200, leaves: 1 } }),
    },
    ...DEFAULT_MATERIALS.filter(({ id }) => !materials.some((own) => own.id === id)).map((material) => ({
      label: material.name,
      action: () => add(material),
    })),
  ]);
</script>

<Dialog title="Materials" widthPx={860} {onclose}>
  <p class="soft">
    Each loss is for one wall at {radio.frequencyMHz} MHz. A loss that you type is used at every frequency.
  </p>
  {#each materials as material, i (material.id)}
    {@const { id, name, colour, slab } = material}
    <div class="material">
      <input
        type="color"
        aria-label="Colour of {name}"
        value={colour}
        onchange={(event) => replace(i, { ...material, colour: event.currentTarget.value })}
      />
      <TextField
        bare
        label="Name of {name}"
        value={name}
        onchange={(text) => replace(i, { ...material, name: text })}
      />
      <NumberField
        bare
        label="Loss of {name}"
        unit="dB"
        schema={materialSchema.shape.lossDb}
        value={Number(materialLossDb(material, radio.frequencyMHz).toFixed(1))}
        onchange={(lossDb) => replace(i, { id, name, colour, lossDb })}
      />
      {#if slab && material.lossDb === undefined}
        {@const field = slabFields(i, slab)}
        <div class="slab">
          <SelectField
            bare
            label="Substance of {name}"
            options={SUBSTANCE_IDS.map((each) => [each, SUBSTANCES[each].name] as const)}
            {...field('substance')}
          />
          <NumberField bare label="Thickness of {name}" unit="mm" {...field('thicknessMm')} />
          <NumberField bare label="Leaves of {name}" unit="leaves" {...field('leaves')} />
          <span class="soft small">ITU-R P.2040</span>
        </div>
      {:else}
        <p class="soft small">{material.source ?? 'Custom loss'}</p>
      {/if}
      <IconButton
        icon={X}
        label={used.has(id) ? `${name} is in use` : `Remove ${name}`}
        disabled={used.has(id)}
        onclick={() => edits.change({ materials: materials.toSpliced(i, 1) })}
      />
    </div>
  {/each}
  {#snippet footer()}
    <Menu label="Add a material" quiet={false} items={additions}><Plus size={14} />Add a material</Menu>
    <button class="button primary" onclick={onclose}>Done</button>
  {/snippet}
</Dialog>

<style>
  .material {
    display: grid;
    grid-template-columns: 26px 200px 90px 1fr 30px;
    gap: 8px;
    align-items: center;
  }
  .slab {
    display: grid;
    grid-template-columns: 130px 90px 90px 1fr;
    gap: 8px;
    align-items: center;
  }
  input {
    width: 26px;
    height: 30px;
    padding: 0;
    border: 0;
    background: none;
  }
</style>
