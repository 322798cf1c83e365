<script lang="ts">
  import LengthField from '../../../ui/fields/LengthField.svelte';
  import NumberField from '../../../ui/fields/NumberField.svelte';
  import SelectField from '../../../ui/fields/SelectField.svelte';
  import Section from '../../../ui/layout/Section.svelte';
  import type { Editor } from '../editor.svelte';
  import { changeRadio, radioField } from './radio-binding';

  const { editor }: { editor: Editor } = $props();
  const { radio } = $derived(editor.scenario);
</script>

<Section title="Uplink" open={false}>
  <NumberField label="Share of time" unit="%" unitSize={0.01} {...radioField(editor, 'uplinkShare')} />
  <NumberField label="User power" unit="dBm" {...radioField(editor, 'userPowerDbm')} />
  <NumberField
    label="Target P0"
    unit="dBm"
    help="The level that power control aims at, for each 180 kHz."
    {...radioField(editor, 'uplinkTargetDbm')}
  />
  <NumberField
    label="Compensation α"
    help="The share of the path loss that power control makes up for."
    {...radioField(editor, 'uplinkCompensation')}
  />
  <NumberField
    label="Noise rise"
    unit="dB"
    help="From the users of other cells."
    {...radioField(editor, 'uplinkNoiseRiseDb')}
  />
  <NumberField label="Cell noise figure" unit="dB" {...radioField(editor, 'cellNoiseFigureDb')} />
</Section>
<Section title="Advanced" open={false}>
  {#if radio.technology === 'nr'}
    <SelectField
      label="Subcarriers"
      value={radio.subcarrierKHz}
      options={([15, 30, 60] as const).map((kHz) => [kHz, `${kHz} kHz`] as const)}
      onchange={(subcarrierKHz) => changeRadio(editor, { subcarrierKHz })}
    />
  {/if}
  <NumberField
    label="Cell load"
    unit="%"
    unitSize={0.01}
    help="How much of the time the other cells send, in maps. In a run, every cell with users is busy."
    {...radioField(editor, 'cellLoad')}
  />
  <NumberField
    label="Downlink share"
    unit="%"
    unitSize={0.01}
    help="Of the time; 100% for FDD."
    {...radioField(editor, 'downlinkShare')}
  />
  <NumberField
    label="Overhead"
    unit="%"
    unitSize={0.01}
    help="Control and reference signals."
    {...radioField(editor, 'overheadShare')}
  />
  <LengthField label="User height" {...radioField(editor, 'userHeightM')} />
  <NumberField label="User noise figure" unit="dB" {...radioField(editor, 'noiseFigureDb')} />
  <NumberField label="No service under" unit="dBm" {...radioField(editor, 'unservedBelowDbm')} />
  <NumberField
    label="Handover margin"
    unit="dB"
    help="A cell this close to the strongest overlaps with it."
    {...radioField(editor, 'handoverMarginDb')}
  />
  <NumberField
    label="EIRP limit"
    unit="dBm"
    placeholder="None"
    help="Cells whose power plus peak antenna gain is above this get a warning."
    {...radioField(editor, 'eirpLimitDbm')}
    onclear={() => changeRadio(editor, { eirpLimitDbm: undefined })}
  />
</Section>
