<script lang="ts">
  import { withBand, withTechnology } from '@shared/editing/presets';
  import { resourceBlocks, standardWidthsMHz } from '@shared/link/numerology';
  import { BAND_IDS, BANDS, duplexingOf, duplexingsOf, type Band, type BandId } from '@shared/model/bands';
  import { TECHNOLOGY_NAMES } from '@shared/model/technologies';
  import { getEditor } from '../../../state/editor/editor';
  import NumberField from '../../../ui/fields/NumberField.svelte';
  import SelectField from '../../../ui/fields/SelectField.svelte';
  import Section from '../../../ui/layout/Section.svelte';
  import { bindRadio } from './radio-binding';

  const { document } = getEditor();
  const { changeRadio, field } = bindRadio();
  const { radio } = $derived(document.scenario);

  const BAND_OPTIONS = BAND_IDS.map((id): [BandId | null, string] => {
    const { technology, cbrs }: Band = BANDS[id];
    return [id, `${technology === 'nr' ? '5G' : 'LTE'} ${id}${cbrs ? ' (CBRS)' : ''}`];
  });
  const widths = $derived(
    standardWidthsMHz(radio).map(
      (widthMHz) =>
        [
          widthMHz * radio.carriers,
          `${widthMHz} MHz, ${resourceBlocks({ ...radio, bandwidthMHz: widthMHz, carriers: 1 })} blocks`,
        ] as const,
    ),
  );
</script>

<Section title="Radio">
  <SelectField
    label="Band"
    help="The range of frequencies, such as n78 for 5G or B48 for LTE. Changing between 5G and LTE also sets the equipment."
    value={radio.band ?? null}
    options={[[null, 'Any frequency'], ...BAND_OPTIONS]}
    onchange={(band) => changeRadio(band ? withBand(radio, band) : { band: undefined })}
  />
  {#if !radio.band || BANDS[radio.band].technology !== radio.technology}
    <SelectField
      label="Technology"
      value={radio.technology}
      options={TECHNOLOGY_NAMES}
      onchange={(technology) => changeRadio(withTechnology(radio, technology))}
    />
  {/if}
  <NumberField
    label="Frequency"
    unit="MHz"
    help="The centre frequency of the whole bandwidth."
    {...field('frequencyMHz')}
  />
  <NumberField
    label="Bandwidth"
    unit="MHz"
    help="The total bandwidth, which is split into equal carriers."
    {...field('bandwidthMHz')}
  />
  <NumberField label="Carriers" {...field('carriers')} />
  <SelectField
    label="Carrier width"
    help="The widths that 3GPP defines, with their resource blocks."
    value={radio.bandwidthMHz}
    placeholder="Non-standard"
    options={widths}
    onchange={(bandwidthMHz) => changeRadio({ bandwidthMHz })}
  />
  <SelectField
    label="TDD pattern"
    help="The order of downlink (D), special (S) and uplink (U) slots. Only the shares of time affect the results."
    value={duplexingOf(radio)}
    placeholder="Custom"
    options={duplexingsOf(radio.technology).map((each) => [each, each.name] as const)}
    onchange={({ downlinkShare, uplinkShare }) => changeRadio({ downlinkShare, uplinkShare })}
  />
  <NumberField label="Cell antennas" {...field('txAntennas')} />
  <NumberField label="User antennas" {...field('rxAntennas')} />
</Section>
