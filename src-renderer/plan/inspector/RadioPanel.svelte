<script lang="ts">
  import { radioSchema, targetsSchema, type Radio } from '@shared/scenario/schema';
  import LengthField from '../../ui/LengthField.svelte';
  import NumberField from '../../ui/NumberField.svelte';
  import Section from '../../ui/Section.svelte';
  import SelectField from '../../ui/SelectField.svelte';
  import type { Editor } from '../editor.svelte';

  type NumberKey = { [Key in keyof Radio]: Radio[Key] extends number ? Key : never }[keyof Radio];

  const { editor }: { editor: Editor } = $props();
  const { radio, targets } = $derived(editor.scenario);
  const change = (patch: Partial<Radio>): void => editor.change({ radio: { ...radio, ...patch } });
  const bound = (key: NumberKey) => ({
    schema: radioSchema.shape[key],
    value: radio[key],
    onchange: (value: number) => change({ [key]: value }),
  });
</script>

<Section title="Radio">
  <SelectField
    label="Technology"
    value={radio.technology}
    options={[
      ['nr', '5G NR'],
      ['lte', 'LTE'],
    ] as const}
    onchange={(technology) => change({ technology, subcarrierKHz: technology === 'lte' ? 15 : 30 })}
  />
  <NumberField label="Frequency" unit="MHz" {...bound('frequencyMHz')} />
  <NumberField
    label="Bandwidth"
    unit="MHz"
    help="The whole band, split into equal carriers."
    {...bound('bandwidthMHz')}
  />
  <NumberField
    label="Carriers"
    help="Cells can set their power on each carrier separately."
    {...bound('carriers')}
  />
  <NumberField label="Cell antennas" {...bound('txAntennas')} />
  <NumberField label="User antennas" {...bound('rxAntennas')} />
</Section>
<Section title="Coverage targets">
  <NumberField
    label="Signal (RSRP)"
    unit="dBm"
    schema={targetsSchema.shape.rsrpDbm}
    value={targets.rsrpDbm}
    onchange={(rsrpDbm) => editor.change({ targets: { ...targets, rsrpDbm } })}
  />
  <NumberField
    label="SINR"
    unit="dB"
    schema={targetsSchema.shape.sinrDb}
    value={targets.sinrDb}
    onchange={(sinrDb) => editor.change({ targets: { ...targets, sinrDb } })}
  />
</Section>
<Section title="Advanced" open={false}>
  {#if radio.technology === 'nr'}
    <SelectField
      label="Subcarriers"
      value={radio.subcarrierKHz}
      options={([15, 30, 60] as const).map((kHz) => [kHz, `${kHz} kHz`] as const)}
      onchange={(subcarrierKHz) => change({ subcarrierKHz })}
    />
  {/if}
  <NumberField
    label="Downlink share"
    unit="%"
    unitSize={0.01}
    help="Of the time; 100% for FDD."
    {...bound('downlinkShare')}
  />
  <NumberField
    label="Overhead"
    unit="%"
    unitSize={0.01}
    help="Control and reference signals."
    {...bound('overheadShare')}
  />
  <LengthField label="User height" {...bound('userHeightM')} />
  <NumberField label="Noise figure" unit="dB" help="Of the users’ receivers." {...bound('noiseFigureDb')} />
  <NumberField label="No service under" unit="dBm" {...bound('unservedBelowDbm')} />
  <NumberField
    label="Loss exponent"
    help="2 is free space. Walls are added to it."
    {...bound('pathLossExponent')}
  />
  <NumberField label="Loss offset" unit="dB" {...bound('offsetDb')} />
  <NumberField
    label="Shadowing"
    unit="dB"
    help="The spread of the loss that the drawing does not explain."
    {...bound('shadowingDb')}
  />
  <LengthField
    label="Its decorrelation"
    help="Users this far apart share 37% of their shadowing."
    {...bound('decorrelationM')}
  />
  <NumberField
    label="Rician K"
    unit="dB"
    help="The direct ray against the scattered ones, where no wall is crossed."
    {...bound('ricianKDb')}
  />
</Section>
