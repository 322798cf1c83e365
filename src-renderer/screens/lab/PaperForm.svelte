<script lang="ts" module>
  import { paperSettingsSchema } from '@shared/features/lab/paper-study';

  // The settings live in the module, so they are kept while another screen is open.
  let settings = $state(paperSettingsSchema.parse({}));
</script>

<script lang="ts">
  import type { z } from 'zod';
  import { ALGORITHMS, PAPER_SIZES } from '@shared/features/lab/paper-study';
  import { EXTRA_NOISE_DB, umiSchema } from '@shared/features/lab/umi';
  import { getApp } from '../../state/context';
  import { call } from '../../state/service/client.svelte';
  import ActionButton from '../../ui/controls/ActionButton.svelte';
  import { bindFields } from '../../ui/fields/bind-fields';
  import CheckField from '../../ui/fields/CheckField.svelte';
  import NumberField from '../../ui/fields/NumberField.svelte';
  import SelectField from '../../ui/fields/SelectField.svelte';
  import Section from '../../ui/layout/Section.svelte';
  import { ORDERS, STEP_RULES } from '../../views/runs/solver-choices';

  const app = getApp();
  const NOISES: [number, string][] = [
    [EXTRA_NOISE_DB.thermal, 'Thermal'],
    [EXTRA_NOISE_DB.fitted, `+${EXTRA_NOISE_DB.fitted} dB, our fit`],
  ];

  function fieldsOf<Values extends object>(schema: z.ZodObject, values: Values) {
    const change = (patch: Partial<Values>): Values => Object.assign(values, patch);
    return bindFields(schema, () => values, change).field;
  }

  const field = $derived(fieldsOf(paperSettingsSchema, settings));
  const umi = $derived(fieldsOf(umiSchema, settings.umi));

  async function start(drops: number): Promise<void> {
    app.labRunId = app.track(await call('runs.startPaper', { settings: { ...settings, drops } }));
  }
</script>

<Section title="Run">
  <SelectField label="Noise" placeholder="Custom" options={NOISES} bind:value={settings.umi.extraNoiseDb} />
  <NumberField label="Sub-bands per carrier" {...field('subbands')} />
  <NumberField label="Drops of a full run" {...field('drops')} />
  <NumberField label="Seed" {...field('seed')} />
  <div class="row">
    <ActionButton
      primary
      class="grow"
      title="{PAPER_SIZES.quick} drops"
      action={() => start(PAPER_SIZES.quick)}
    >
      Quick run
    </ActionButton>
    <ActionButton class="grow" action={() => start(settings.drops)}>Full run</ActionButton>
  </div>
</Section>
<Section title="Network" open={false}>
  <NumberField label="Cells" {...umi('cells')} />
  <NumberField label="Users" {...umi('users')} />
  <NumberField label="Carriers" {...umi('carriers')} />
  <NumberField label="Cell antennas" {...umi('txAntennas')} />
  <NumberField label="User antennas" {...umi('rxAntennas')} />
  <NumberField label="Radius" unit="m" {...umi('radiusM')} />
  <NumberField label="Minimum cell spacing" unit="m" {...umi('cellSpacingM')} />
  <NumberField label="Minimum user distance" unit="m" {...umi('userSpacingM')} />
  <NumberField label="Cell height" unit="m" {...umi('cellHeightM')} />
  <NumberField label="User height" unit="m" {...umi('userHeightM')} />
  <NumberField label="Frequency" unit="MHz" {...umi('frequencyMHz')} />
  <NumberField label="Bandwidth" unit="MHz" {...umi('bandwidthMHz')} />
  <NumberField label="P_max" unit="dBm" {...umi('powerDbm')} />
  <NumberField label="P_min / P_max" unit="%" unitSize={0.01} {...umi('minPowerShare')} />
  <NumberField label="Noise figure" unit="dB" {...umi('noiseFigureDb')} />
  <NumberField label="Extra noise" unit="dB" {...umi('extraNoiseDb')} />
</Section>
<Section title="Path loss (Table I)" open={false}>
  <p class="soft small">A log₁₀(d) + B + C log₁₀(f in GHz), with shadowing σ.</p>
  {#each ['los', 'nlos'] as const as law (law)}
    {@const name = law.toUpperCase()}
    {@const lawField = fieldsOf(umiSchema.shape[law].unwrap(), settings.umi[law])}
    <NumberField label="{name} A" unit="dB" {...lawField('perDecadeDb')} />
    <NumberField label="{name} B" unit="dB" {...lawField('constantDb')} />
    <NumberField label="{name} C" unit="dB" {...lawField('perFrequencyDecadeDb')} />
    <NumberField label="{name} σ" unit="dB" {...lawField('shadowingDb')} />
  {/each}
  <NumberField label="LOS certain within" unit="m" {...umi('losCertainM')} />
  <NumberField label="LOS decay" unit="m" {...umi('losDecayM')} />
</Section>
<Section title="Algorithms" open={false}>
  {#each ALGORITHMS as algorithm (algorithm)}
    {@const name = algorithm.toUpperCase()}
    {@const algorithmField = fieldsOf(paperSettingsSchema.shape[algorithm].unwrap(), settings[algorithm])}
    <NumberField label="{name} step" {...algorithmField('stepSize')} />
    <NumberField label="{name} tolerance" unit="%" unitSize={0.01} {...algorithmField('tolerance')} />
    <NumberField label="{name} maximum iterations" {...algorithmField('maxSweeps')} />
  {/each}
  <SelectField label="Order" bind:value={settings.order} options={ORDERS} />
  <SelectField label="Steps" bind:value={settings.stepRule} options={STEP_RULES} />
  <NumberField label="Starts in Fig. 5" {...field('globalStarts')} />
  <NumberField label="Starts in Fig. 8" {...field('mostStarts')} />
  <CheckField label="Start from the selfish solution" {...field('selfishStart')} />
  <button class="button" onclick={() => (settings = paperSettingsSchema.parse({}))}>
    Reset all to the paper’s values
  </button>
</Section>
