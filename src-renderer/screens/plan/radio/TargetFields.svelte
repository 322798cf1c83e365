<script lang="ts">
  import { TARGET_PRESETS } from '@shared/editing/presets';
  import { targetsSchema, type Targets } from '@shared/model/schema';
  import NumberField from '../../../ui/fields/NumberField.svelte';
  import SelectField from '../../../ui/fields/SelectField.svelte';

  /** Users are spread evenly within a zone, so a zone's targets need no choice between area and users. */
  const {
    targets,
    onchange,
    forZone = false,
  }: { targets: Targets; onchange: (targets: Targets) => void; forZone?: boolean } = $props();
  const change = (patch: Partial<Targets>): void => onchange({ ...targets, ...patch });
  const targetField = (key: Exclude<keyof Targets, 'over'>) => ({
    schema: targetsSchema.shape[key],
    value: targets[key],
    onchange: (value: number) => change({ [key]: value }),
  });
  const preset = $derived(
    Object.values(TARGET_PRESETS).find(
      ({ rsrpDbm, sinrDb, share }) =>
        rsrpDbm === targets.rsrpDbm && sinrDb === targets.sinrDb && share === targets.share,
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
<NumberField label="Signal (RSRP)" unit="dBm" {...targetField('rsrpDbm')} />
<NumberField
  label="Shadowing margin"
  unit="dB"
  help="The predicted signal must exceed its target by this much."
  {...targetField('marginDb')}
/>
<NumberField label="SINR" unit="dB" {...targetField('sinrDb')} />
<NumberField
  label="Downlink"
  unit="Mbit/s"
  placeholder="None"
  help="The downlink rate of a single user who has the whole cell."
  {...targetField('downlinkMbps')}
  value={targets.downlinkMbps || null}
  onclear={() => change({ downlinkMbps: 0 })}
/>
<NumberField label="Required share" unit="%" unitSize={0.01} {...targetField('share')} />
{#if !forZone}<SelectField
    label="Share of"
    value={targets.over}
    options={[
      ['area', 'The area'],
      ['users', 'The users'],
    ] as const}
    onchange={(over) => change({ over })}
  />{/if}
