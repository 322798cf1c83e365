<script lang="ts">
  import { counted } from '@shared/presentation/format';
  import { cellSchema, type Cell } from '@shared/scenario/schema';
  import LengthField from '../../ui/LengthField.svelte';
  import NumberField from '../../ui/NumberField.svelte';
  import Section from '../../ui/Section.svelte';
  import TextField from '../../ui/TextField.svelte';
  import { CELL_FIELDS } from '../cell-fields';
  import type { Editor } from '../editor.svelte';
  import { commonValue } from './common-value';

  const { editor, cells }: { editor: Editor; cells: Cell[] } = $props();
  const change = (patch: Partial<Cell>): void => editor.patch('cells', cells, patch);
</script>

<Section title={cells.length === 1 ? 'Cell' : counted(cells.length, 'cell')}>
  {#if cells.length === 1}<TextField
      label="Name"
      value={cells[0].name}
      onchange={(name) => change({ name })}
    />{/if}
  {#each CELL_FIELDS.filter(({ single }) => !single || cells.length === 1) as { label, unit, help, schema, of, patch } (label)}
    {@const Input = unit ? NumberField : LengthField}
    <Input
      {label}
      {unit}
      {help}
      {schema}
      placeholder="Mixed"
      value={commonValue(cells, of)}
      onchange={(value) => change(patch(value, cells[0]))}
    />
  {/each}
  <NumberField
    label="Antennas"
    help="Leave it empty to use the number in the radio settings."
    schema={cellSchema.shape.txAntennas}
    placeholder={cells.every((cell) => cell.txAntennas === undefined)
      ? `${editor.scenario.radio.txAntennas}, as the rest`
      : 'Mixed'}
    value={commonValue(cells, (cell) => cell.txAntennas)}
    onchange={(txAntennas) => change({ txAntennas })}
    onclear={() => change({ txAntennas: undefined })}
  />
  <p class="soft small">
    The antenna is isotropic, so direction and tilt are recorded but do not change the maps.
  </p>
</Section>
