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
  <NumberField label="Uplink share" unit="%" unitSize={0.01} {...radioField('uplinkShare')} />
  <NumberField label="Max user power" unit="dBm" {...radioField('userPowerDbm')} />
  <NumberField
    label="Target P0"
    unit="dBm"
    help="The received power that uplink power control aims for, per 180 kHz."
    {...radioField('uplinkTargetDbm')}
  />
  <NumberField
    label="Compensation α"
    help="The share of the path loss that power control compensates for."
    {...radioField('uplinkCompensation')}
  />
  <NumberField
    label="Noise rise"
    unit="dB"
    help="How much the users of other cells raise the noise at a cell’s receiver."
    {...radioField('uplinkNoiseRiseDb')}
  />
  <NumberField label="Cell noise figure" unit="dB" {...radioField('cellNoiseFigureDb')} />
</Section>
<Section title="Advanced" open={false}>
  {#if radio.technology === 'nr'}
    <SelectField
      label="Subcarrier spacing"
      value={radio.subcarrierKHz}
      options={([15, 30, 60] as const).map((kHz) => [kHz, `${kHz} kHz`] as const)}
      onchange={(subcarrierKHz) => changeRadio({ subcarrierKHz })}
    />
  {/if}
  <NumberField
    label="Cell load"
    unit="%"
    unitSize={0.01}
    help="The share of the time that the other cells transmit, as maps assume it. In a run, every cell with users is fully loaded."
    {...radioField('cellLoad')}
  />
  <NumberField
    label="Downlink share"
    unit="%"
    unitSize={0.01}
    help="The share of the time that the downlink has. It is 100% for FDD."
    {...radioField('downlinkShare')}
  />
  <NumberField
    label="Overhead"
    unit="%"
    unitSize={0.01}
    help="The share of the resources that control and reference signals use."
    {...radioField('overheadShare')}
  />
  <LengthField label="User height" {...radioField('userHeightM')} />
  <NumberField label="User noise figure" unit="dB" {...radioField('noiseFigureDb')} />
  <NumberField label="Minimum RSRP" unit="dBm" {...radioField('unservedBelowDbm')} />
  <NumberField
    label="Handover margin"
    unit="dB"
    help="A cell whose signal is within this margin of the strongest cell’s overlaps with that cell."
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
