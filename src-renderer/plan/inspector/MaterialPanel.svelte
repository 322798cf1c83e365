<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { withMaterials } from '@shared/editing/items';
  import { idMaker, nameMaker } from '@shared/scenario/ids';
  import { DEFAULT_MATERIALS } from '@shared/scenario/materials';
  import { materialSchema, type Material } from '@shared/scenario/schema';
  import IconButton from '../../ui/IconButton.svelte';
  import Menu from '../../ui/Menu.svelte';
  import NumberField from '../../ui/NumberField.svelte';
  import Section from '../../ui/Section.svelte';
  import TextField from '../../ui/TextField.svelte';
  import type { Editor } from '../editor.svelte';

  const { editor }: { editor: Editor } = $props();
  const { materials, floors } = $derived(editor.document.committed);
  const used = $derived(new Set(floors.flatMap(({ walls }) => walls.map(({ material }) => material))));
  const change = (index: number, patch: Partial<Material>): void =>
    editor.change({ materials: materials.with(index, { ...materials[index], ...patch }) });
  const add = (material: Material): boolean => editor.commit(withMaterials(editor.scenario, [material]));

  const additions = $derived([
    {
      label: 'A material of my own',
      action: () =>
        add({
          ...DEFAULT_MATERIALS[0],
          id: idMaker('m', materials)(),
          name: nameMaker(materials)('Material 1'),
        }),
    },
    ...DEFAULT_MATERIALS.filter(({ id }) => !materials.some((own) => own.id === id)).map((material) => ({
      label: material.name,
      action: () => add(material),
    })),
  ]);
</script>

<Section title="Materials" open={false}>
  {#each materials as { id, name, colour, lossDb }, i (id)}
    <div class="material">
      <input
        type="color"
        aria-label="Colour of {name}"
        value={colour}
        onchange={(event) => change(i, { colour: event.currentTarget.value })}
      />
      <TextField bare label="Name of {name}" value={name} onchange={(text) => change(i, { name: text })} />
      <NumberField
        bare
        label="Loss of {name}"
        unit="dB"
        schema={materialSchema.shape.lossDb}
        value={lossDb}
        onchange={(value) => change(i, { lossDb: value })}
      />
      <IconButton
        icon={X}
        label={used.has(id) ? `${name} is in use` : `Remove ${name}`}
        disabled={used.has(id)}
        onclick={() => editor.change({ materials: materials.toSpliced(i, 1) })}
      />
    </div>
  {/each}
  <Menu label="Add a material" quiet={false} items={additions}><Plus size={14} />Add a material</Menu>
</Section>

<style>
  .material {
    --control: 26px;
    display: grid;
    grid-template-columns: 20px 1fr 62px 22px;
    gap: 4px;
    align-items: start;
  }
  input {
    width: 20px;
    height: 26px;
    padding: 0;
    border: 0;
    background: none;
  }
</style>
