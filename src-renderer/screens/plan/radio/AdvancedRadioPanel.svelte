<script lang="ts">
  import { MODULATION_NAMES } from '@shared/model/technologies';
  import { getEditor } from '../../../state/editor/editor';
  import LengthField from '../../../ui/fields/LengthField.svelte';
  import NumberField from '../../../ui/fields/NumberField.svelte';
  import SelectField from '../../../ui/fields/SelectField.svelte';
  import Section from '../../../ui/layout/Section.svelte';
  import { bindRadio } from './radio-binding';

  const { document } = getEditor();
  const { field, optionalField } = bindRadio();
  const { radio } = $derived(document.scenario);
</script>

<Section title="Equipment" open={false}>
  <SelectField label="Downlink modulation" options={MODULATION_NAMES} {...field('downlinkModulation')} />
  <NumberField label="Downlink layers" {...field('downlinkLayers')} />
  <NumberField label="Downlink overhead" unit="%" unitSize={0.01} {...field('overheadShare')} />
  <SelectField label="Uplink modulation" options={MODULATION_NAMES} {...field('uplinkModulation')} />
  <NumberField label="Uplink layers" {...field('uplinkLayers')} />
  <NumberField label="Uplink overhead" unit="%" unitSize={0.01} {...field('uplinkOverheadShare')} />
  <p class="soft small">These are the limits of the devices and the network. A cell’s type may lower them.</p>
</Section>
<Section title="Uplink" open={false}>
  <NumberField label="Uplink share" unit="%" unitSize={0.01} {...field('uplinkShare')} />
  <NumberField label="Max user power" unit="dBm" {...field('userPowerDbm')} />
  <NumberField
    label="Target P0"
    unit="dBm"
    help="The received power that uplink power control aims for, per 180 kHz."
    {...field('uplinkTargetDbm')}
  />
  <NumberField
    label="Compensation α"
    help="The share of the path loss that power control compensates for."
    {...field('uplinkCompensation')}
  />
  <NumberField label="Noise rise" unit="dB" {...field('uplinkNoiseRiseDb')} />
  <NumberField label="Cell noise figure" unit="dB" {...field('cellNoiseFigureDb')} />
</Section>
<Section title="Advanced" open={false}>
  {#if radio.technology === 'nr'}
    <SelectField
      label="Subcarrier spacing"
      options={([15, 30, 60] as const).map((kHz) => [kHz, `${kHz} kHz`] as const)}
      {...field('subcarrierKHz')}
    />
  {/if}
  <NumberField
    label="Cell load"
    unit="%"
    unitSize={0.01}
    help="The share of the time that the other cells transmit, as maps assume it. Loads and speed tests work it out from the demand instead."
    {...field('cellLoad')}
  />
  <NumberField
    label="Downlink share"
    unit="%"
    unitSize={0.01}
    help="The share of the time that the downlink has. It is 100% for FDD."
    {...field('downlinkShare')}
  />
  <LengthField label="User height" {...field('userHeightM')} />
  <NumberField label="User noise figure" unit="dB" {...field('noiseFigureDb')} />
  <NumberField label="Minimum RSRP" unit="dBm" {...field('unservedBelowDbm')} />
  <NumberField
    label="Handover margin"
    unit="dB"
    help="A cell whose signal is within this margin of the strongest cell’s overlaps with that cell."
    {...field('handoverMarginDb')}
  />
  <NumberField
    label="EIRP limit"
    unit="dBm"
    placeholder="None"
    help="The limit on a cell’s power plus its peak antenna gain. A cell above it fails the verdict, and no strategy exceeds it."
    {...optionalField('eirpLimitDbm')}
  />
</Section>
