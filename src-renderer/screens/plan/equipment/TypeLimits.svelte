<script lang="ts">
  import { DIRECTIONS } from '@shared/link/levels';
  import { cellTypeSchema, type CellType, type Modulation } from '@shared/model/schema';
  import { MODULATION_NAMES } from '@shared/model/technologies';
  import { bindFields } from '../../../ui/fields/bind-fields';
  import NumberField from '../../../ui/fields/NumberField.svelte';
  import SelectField from '../../../ui/fields/SelectField.svelte';
  import Term from '../../../ui/help/Term.svelte';

  interface Props {
    cellTypes: CellType[];
    onchange: (type: CellType, patch: Partial<CellType>) => void;
  }

  const { cellTypes, onchange }: Props = $props();
  const NAMES = { downlink: 'Downlink', uplink: 'Uplink' };
  const HEADINGS = [
    ...Object.values(NAMES).flatMap((name) => [`${name} modulation`, `${name} layers`]),
    'Minimum cell power',
  ];
  const MODULATIONS = [[undefined, 'No limit'], ...Object.entries(MODULATION_NAMES)] as [
    Modulation | undefined,
    string,
  ][];
</script>

<h3>Limits of the cell types</h3>
<p class="soft small">
  A cell has the lower of its type’s limits and those under Equipment in the radio settings.
</p>
<div class="limits soft small">
  <span>Name</span>
  {#each HEADINGS as label (label)}<span><Term {label} /></span>{/each}
</div>
{#each cellTypes as type (type.id)}
  {@const { field, optionalField } = bindFields(
    cellTypeSchema,
    () => type,
    (patch) => onchange(type, patch),
  )}
  <div class="limits">
    <span class="clipped">{type.name}</span>
    {#each DIRECTIONS as direction (direction)}
      <SelectField
        bare
        label="{NAMES[direction]} modulation of {type.name}"
        options={MODULATIONS}
        {...field(`${direction}Modulation`)}
      />
      <NumberField
        bare
        label="{NAMES[direction]} layers of {type.name}"
        placeholder="No limit"
        {...optionalField(`${direction}Layers`)}
      />
    {/each}
    <NumberField
      bare
      label="Minimum power of {type.name}"
      unit="dBm"
      placeholder="No limit"
      {...optionalField('minPowerDbm')}
    />
  </div>
{/each}

<style>
  .limits {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 130px 100px 130px 100px 130px;
    gap: 8px;
    align-items: center;
  }
</style>
