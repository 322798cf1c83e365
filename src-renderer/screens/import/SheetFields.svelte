<script lang="ts">
  import { z } from 'zod';
  import { METRES_PER_UNIT, type ImportOptions, type SheetChoices } from '@shared/features/importing/preview';
  import { DEFAULT_MATERIALS } from '@shared/model/materials';
  import NumberField from '../../ui/fields/NumberField.svelte';
  import SelectField from '../../ui/fields/SelectField.svelte';

  interface Props {
    sheet: SheetChoices;
    metresPerUnit: number;
    onchange: (patch: ImportOptions) => void;
  }

  const { sheet, metresPerUnit, onchange }: Props = $props();
  const MAX_LAYERS_WITHOUT_SEARCH = 12;
  const UNIT_NAMES = {
    mm: 'Millimetres',
    cm: 'Centimetres',
    dm: 'Decimetres',
    m: 'Metres',
    in: 'Inches',
    ft: 'Feet',
  };
  const UNITS = Object.entries(METRES_PER_UNIT).map(([unit, metres]): [number, string] => [
    metres,
    UNIT_NAMES[unit as keyof typeof UNIT_NAMES],
  ]);
  const MATERIALS: [string | null, string][] = [
    [null, 'Backdrop only'],
    ...DEFAULT_MATERIALS.map(({ id, name }): [string, string] => [id, name]),
  ];
  const { paperMetresPerUnit } = $derived(sheet);
  let filter = $state('');
  const layers = $derived(
    sheet.layers
      .filter(({ name }) => name.toLowerCase().includes(filter.toLowerCase()))
      .toSorted((a, b) => Number(a.material === null) - Number(b.material === null)),
  );

  function setMaterial(changed: string, chosen: string | null): void {
    const wallLayers = sheet.layers.flatMap(({ name, material }) => {
      const wanted = name === changed ? chosen : material;
      return wanted === null ? [] : { name, material: wanted };
    });
    onchange({ wallLayers });
  }
</script>

{#if sheet.pages > 1}
  <NumberField
    label="Page, of {sheet.pages}"
    schema={z.int().min(1).max(sheet.pages)}
    value={sheet.page}
    onchange={(page) => onchange({ page, wallLayers: undefined, crop: undefined })}
  />
{/if}
{#if paperMetresPerUnit}
  <NumberField
    label="Scale 1 :"
    schema={z.number().min(1).max(1e5)}
    value={metresPerUnit / paperMetresPerUnit}
    onchange={(scale) => onchange({ metresPerUnit: scale * paperMetresPerUnit })}
  />
{:else}
  <SelectField
    label="Drawing unit"
    value={metresPerUnit}
    placeholder="{Number(metresPerUnit.toPrecision(4))} m per unit"
    options={UNITS}
    onchange={(metres) => onchange({ metresPerUnit: metres })}
  />
{/if}
<h3>Layers</h3>
{#if sheet.layers.length > MAX_LAYERS_WITHOUT_SEARCH}<input
    type="search"
    aria-label="Find a layer"
    placeholder="Find a layer"
    bind:value={filter}
  />{/if}
<div class="stack layers">
  {#each layers as { name, entities, material } (name)}
    <SelectField
      label="{name} ({entities})"
      --field-width="150px"
      value={material}
      options={MATERIALS}
      onchange={(chosen) => setMaterial(name, chosen)}
    />
  {/each}
</div>

<style>
  input {
    flex: none;
  }
  .layers {
    --control: 26px;
    flex: none;
    gap: 4px;
    max-height: 210px;
    overflow-y: auto;
  }
</style>
