<script lang="ts">
  import { TARGET_PRESETS } from '@shared/editing/presets';
  import { targetsSchema, type Targets } from '@shared/model/schema';
  import { bindFields } from '../../../ui/fields/bind-fields';
  import NumberField from '../../../ui/fields/NumberField.svelte';
  import SelectField from '../../../ui/fields/SelectField.svelte';

  /** Users are spread evenly within a zone, so a zone's targets need no choice between area and users. */
  type Props = { targets: Targets; onchange: (targets: Targets) => void; forZone?: boolean };
  const { targets, onchange, forZone = false }: Props = $props();
  const change = (patch: Partial<Targets>): void => onchange({ ...targets, ...patch });
  const { field, optionalField } = bindFields(targetsSchema, () => targets, change);
  const preset = $derived(
    Object.values(TARGET_PRESETS).find((each) =>
      (['rsrpDbm', 'sinrDb', 'share', 'marginDb'] as const).every((key) => each[key] === targets[key]),
    ),
  );
</script>

<SelectField
  label="Preset"
  help="The presets are typical values. Real targets come from your contract."
  value={preset}
  placeholder="Custom"
  options={Object.entries(TARGET_PRESETS).map(([name, each]) => [each, name] as const)}
  onchange={change}
/>
<NumberField label="Signal (RSRP)" unit="dBm" {...field('rsrpDbm')} />
<NumberField
  label="Shadowing margin"
  unit="dB"
  help="The predicted signal must exceed its target by this much. With 4 dB of shadowing, 5 dB makes the edge of coverage 90% certain, and 7 dB 95%."
  {...field('marginDb')}
/>
<NumberField label="SINR" unit="dB" {...field('sinrDb')} />
<NumberField
  label="Downlink"
  unit="Mbit/s"
  placeholder="None"
  help="The downlink rate of a single user who has the whole cell."
  {...optionalField('downlinkMbps')}
  value={targets.downlinkMbps || null}
/>
<NumberField
  label="Uplink"
  unit="Mbit/s"
  placeholder="None"
  help="The uplink rate of a single user who has the whole cell."
  {...optionalField('uplinkMbps')}
  value={targets.uplinkMbps || null}
/>
<NumberField label="Required share" unit="%" unitSize={0.01} {...field('share')} />
{#if !forZone}
  <SelectField label="Share of" options={{ area: 'The area', users: 'The users' }} {...field('over')} />
{/if}
