<script lang="ts">
  import { range } from 'd3-array';
  import { counted, formatFixed } from '@shared/base/format';
  import { patchItems } from '@shared/editing/items';
  import { describeLimits } from '@shared/features/equipment/describe-limits';
  import { eirpDbm } from '@shared/link/eirp';
  import { equipmentOf } from '@shared/link/equipment';
  import { hasMask } from '@shared/link/subbands';
  import { antennaChoices, MOUNTINGS, settingsOfType } from '@shared/model/cell-types';
  import { cellSchema, type Cell } from '@shared/model/schema';
  import { getEditor } from '../../../state/editor/editor';
  import { toggleMasks } from '../../../state/editor/masks-panel';
  import { bindFields } from '../../../ui/fields/bind-fields';
  import CheckField from '../../../ui/fields/CheckField.svelte';
  import LengthField from '../../../ui/fields/LengthField.svelte';
  import NumberField from '../../../ui/fields/NumberField.svelte';
  import SelectField from '../../../ui/fields/SelectField.svelte';
  import TextField from '../../../ui/fields/TextField.svelte';
  import Term from '../../../ui/help/Term.svelte';
  import Section from '../../../ui/layout/Section.svelte';
  import EquipmentDialog from '../equipment/EquipmentDialog.svelte';
  import { CELL_FIELDS } from './cell-fields';
  import { commonFields, commonValue } from './common-value';

  const { cells }: { cells: Cell[] } = $props();
  const editor = getEditor();
  const { document, edits } = editor;
  const change = (patch: Partial<Cell>): void => edits.patch('cells', cells, patch);
  const { field, optionalField } = bindFields(cellSchema, () => commonFields(cells), change);
  const scenario = $derived(document.committed);
  const equipment = $derived(cells.map((cell) => equipmentOf(scenario, cell)));
  const tooLow = $derived(equipment.find(({ minPowerDbm }, i) => cells[i].powerDbm < minPowerDbm));
  let showsEquipment = $state(false);

  function setType(id: string | null): void {
    const type = scenario.cellTypes.find((each) => each.id === id);
    change(type ? settingsOfType(type) : { type: undefined });
  }

  function backoffOf({ carrierBackoffDb }: Cell, carrier: number): number | null {
    return carrierBackoffDb?.[carrier] === undefined ? 0 : carrierBackoffDb[carrier];
  }

  function setBackoff(carrier: number, db: number | null): void {
    const backoffs = (cell: Cell): (number | null)[] =>
      range(scenario.radio.carriers).map((m) => (m === carrier ? db : backoffOf(cell, m)));
    edits.changeFloor((floor) =>
      cells.reduce(
        (changed, cell) => patchItems(changed, 'cells', [cell], { carrierBackoffDb: backoffs(cell) }),
        floor,
      ),
    );
  }
</script>

<Section title={cells.length === 1 ? 'Cell' : counted(cells.length, 'cell')}>
  {#if cells.length === 1}
    <TextField label="Name" value={cells[0].name} onchange={(name) => change({ name })} />
  {/if}
  <SelectField
    label="Type"
    value={commonValue(cells, (cell) => cell.type ?? null)}
    options={[[null, 'None'], ...scenario.cellTypes.map(({ id, name }) => [id, name] as const)]}
    onchange={setType}
  />
  {#each CELL_FIELDS.filter(({ single }) => !single || cells.length === 1) as { label, unit, help, schema, read, patch } (label)}
    {@const Input = unit ? NumberField : LengthField}
    <Input
      {label}
      {unit}
      {help}
      {schema}
      placeholder="Mixed"
      value={commonValue(cells, read)}
      onchange={(value) => change(patch(value, cells[0]))}
    />
    {#if label === 'Power' && tooLow}<p class="bad small" role="status">
        This type cannot be set under {formatFixed(tooLow.minPowerDbm, 1)} dBm.
      </p>{/if}
  {/each}
  <NumberField
    label="Antenna ports"
    help="Leave it empty to use the number in the radio settings."
    placeholder={cells.every((cell) => cell.txAntennas === undefined)
      ? `${scenario.radio.txAntennas} (default)`
      : 'Mixed'}
    {...optionalField('txAntennas')}
  />
  <SelectField label="Antenna" options={antennaChoices(scenario)} {...field('antenna')} />
  <SelectField
    label="Mounting"
    help="How the antenna is oriented before azimuth and tilt are applied. Leave a ceiling omni upright: its pattern is already that of a ceiling mount."
    options={MOUNTINGS}
    {...field('mounting')}
  />
  {#if cells.length === 1}<p class="soft small">
      <Term label="EIRP" />
      {formatFixed(eirpDbm(scenario, cells[0]), 1)} dBm. Downlink: {describeLimits(equipment[0].downlink)}.
      Uplink: {describeLimits(equipment[0].uplink)}.
    </p>{/if}
  <CheckField
    label="Locked"
    detail="Automatic placement does not move or replace this cell."
    value={cells.every((cell) => cell.locked)}
    onchange={(locked) => change({ locked: locked || undefined })}
  />
  <button class="button" onclick={() => (showsEquipment = true)}>Antennas and cell types…</button>
  <button data-opens-masks class="button" onclick={() => toggleMasks(editor)}>
    {cells.some(hasMask) ? 'Edit the mask' : 'Add a mask'}
  </button>
</Section>
<Section title="Advanced" open={cells.some((cell) => cell.external)}>
  <CheckField
    label="External cell"
    detail="A neighbour’s cell or a macro cell. It interferes but serves none of your users, and may be outside at any height."
    value={cells.every((cell) => cell.external)}
    onchange={(external) => change({ external })}
  />
  {#each range(scenario.radio.carriers) as m (m)}
    <NumberField
      label="Carrier {m + 1} back-off"
      unit="dB"
      placeholder={cells.every((cell) => backoffOf(cell, m) === null) ? 'Off' : 'Mixed'}
      help="How far this carrier’s power is below its equal share of the cell’s power. Leave it empty to turn the carrier off. Strategies that optimise the power ignore the back-off."
      schema={cellSchema.shape.carrierBackoffDb.unwrap().element}
      value={commonValue(cells, (cell) => backoffOf(cell, m))}
      onchange={(db) => setBackoff(m, db)}
      onclear={() => setBackoff(m, null)}
    />
  {/each}
  <NumberField
    label="Loss offset"
    unit="dB"
    help="Added to this cell’s path loss, for cables or by calibration."
    placeholder="Mixed"
    {...field('offsetDb')}
  />
  {#if cells.length === 1}<NumberField label="PCI" {...optionalField('pci')} />{/if}
  <CheckField
    label="Lock the PCI"
    detail="PCI planning does not change this value."
    value={cells.every((cell) => cell.pciLocked)}
    onchange={(pciLocked) => change({ pciLocked: pciLocked || undefined })}
  />
</Section>
{#if showsEquipment}<EquipmentDialog onclose={() => (showsEquipment = false)} />{/if}
