<script lang="ts">
  import { getEditor } from '../../../state/editor/editor';
  import LengthField from '../../../ui/fields/LengthField.svelte';
  import NumberField from '../../../ui/fields/NumberField.svelte';
  import SelectField from '../../../ui/fields/SelectField.svelte';
  import Section from '../../../ui/layout/Section.svelte';
  import { bindRadio } from './radio-binding';

  const { document, edits } = getEditor();
  const { changeRadio, radioField } = bindRadio({ document, edits });
  const { radio } = $derived(document.scenario);
</script>

<Section title="Uplink" open={false}>
  <NumberField label="Share of time" unit="%" unitSize={0.01} {...radioField('uplinkShare')} />
  <NumberField label="User power" unit="dBm" {...radioField('userPowerDbm')} />
  <NumberField
    label="Target P0"
    unit="dBm"
    help="The level that power control aims at, for each 180 kHz."
    {...radioField('uplinkTargetDbm')}
  />
  <NumberField
    label="Compensation α"
    help="The share of the path loss that power control makes up for."
    {...radioField('uplinkCompensation')}
  />
  <NumberField
    label="Noise rise"
    unit="dB"
    help="From the users of other cells."
    {...radioField('uplinkNoiseRiseDb')}
  />
  <NumberField label="Cell noise figure" unit="dB" {...radioField('cellNoiseFigureDb')} />
</Section>
<Section title="Advanced" open={false}>
  {#if radio.technology === 'nr'}
    <SelectField
      label="Subcarriers"
      value={radio.subcarrierKHz}
      options={([15, 30, 60] as const).map((kHz) => [kHz, `${kHz} kHz`] as const)}
      onchange={(subcarrierKHz) => changeRadio({ subcarrierKHz })}
    />
  {/if}
  <NumberField
    label="Cell load"
    unit="%"
    unitSize={0.01}
    help="How much of the time the other cells send, in maps. In a run, every cell with users is busy."
    {...radioField('cellLoad')}
  />
  <NumberField
    label="Downlink share"
    unit="%"
    unitSize={0.01}
    help="Of the time; 100% for FDD."
    {...radioField('downlinkShare')}
  />
  <NumberField
    label="Overhead"
    unit="%"
    unitSize={0.01}
    help="Control and reference signals."
    {...radioField('overheadShare')}
  />
  <LengthField label="User height" {...radioField('userHeightM')} />
  <NumberField label="User noise figure" unit="dB" {...radioField('noiseFigureDb')} />
  <NumberField label="No service under" unit="dBm" {...radioField('unservedBelowDbm')} />
  <NumberField
    label="Handover margin"
    unit="dB"
    help="A cell this close to the strongest overlaps with it."
    {...radioField('handoverMarginDb')}
  />
  <NumberField
    label="EIRP limit"
    unit="dBm"
    placeholder="None"
    help="Cells whose power plus peak antenna gain is above this get a warning."
    {...radioField('eirpLimitDbm')}
    onclear={() => changeRadio({ eirpLimitDbm: undefined })}
  />
</Section>
