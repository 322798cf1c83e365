<script lang="ts">
  import { TARGET_PRESETS } from '@shared/editing/presets';
  import { targetsSchema, type Targets } from '@shared/model/schema';
  import NumberField from '../../../ui/fields/NumberField.svelte';
  import SelectField from '../../../ui/fields/SelectField.svelte';

  /** Within a zone users are spread evenly, so its area and its users are the same thing. */
  const {
    targets,
    onchange,
    ofZone = false,
  }: { targets: Targets; onchange: (targets: Targets) => void; ofZone?: boolean } = $props();
  const change = (patch: Partial<Targets>): void => onchange({ ...targets, ...patch });
  const bound = (key: Exclude<keyof Targets, 'over'>) => ({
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
  help="Customary figures. Real targets come from your contract."
  value={preset}
  placeholder="Custom"
  options={Object.entries(TARGET_PRESETS).map(([name, each]) => [each, name] as const)}
  onchange={change}
/>
<NumberField label="Signal (RSRP)" unit="dBm" {...bound('rsrpDbm')} />
<NumberField
  label="Shadowing margin"
  unit="dB"
  help="The predicted signal must pass its target by this much."
  {...bound('marginDb')}
/>
<NumberField label="SINR" unit="dB" {...bound('sinrDb')} />
<NumberField
  label="Downlink"
  unit="Mbit/s"
  placeholder="None"
  help="For a user who has the cell to itself."
  {...bound('downlinkMbps')}
  value={targets.downlinkMbps || null}
  onclear={() => change({ downlinkMbps: 0 })}
/>
<NumberField label="Must hold for" unit="%" unitSize={0.01} {...bound('share')} />
{#if !ofZone}<SelectField
    label="Of"
    value={targets.over}
    options={[
      ['area', 'The area'],
      ['users', 'The users'],
    ] as const}
    onchange={(over) => change({ over })}
  />{/if}
