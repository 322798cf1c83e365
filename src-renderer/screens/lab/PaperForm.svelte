<script lang="ts" module>
  import { paperSettingsSchema } from '@shared/features/lab/paper-study';

  // The settings live in the module, so they are kept while another screen is open.
  let settings = $state(paperSettingsSchema.parse({}));
</script>

<script lang="ts">
  import type { z } from 'zod';
  import { ALGORITHMS, PAPER_SIZES } from '@shared/features/lab/paper-study';
  import { EXTRA_NOISE_DB, umiSchema } from '@shared/features/lab/umi';
  import { call } from '../../state/service/client.svelte';
  import { getApp } from '../../state/context';
  import CheckField from '../../ui/fields/CheckField.svelte';
  import NumberField from '../../ui/fields/NumberField.svelte';
  import Section from '../../ui/layout/Section.svelte';
  import SelectField from '../../ui/fields/SelectField.svelte';
  import { ORDERS, STEP_RULES } from '../../views/runs/solver-choices';

  const app = getApp();
  const NOISES: [number, string][] = [
    [EXTRA_NOISE_DB.thermal, 'Thermal'],
    [EXTRA_NOISE_DB.fitted, `+${EXTRA_NOISE_DB.fitted} dB, our fit`],
  ];
  const { shape } = paperSettingsSchema;

  function fieldProps<Key extends string>(
    values: Record<NoInfer<Key>, number>,
    schemas: Record<NoInfer<Key>, z.ZodType>,
    key: Key,
  ) {
    return { schema: schemas[key], value: values[key], onchange: (value: number) => (values[key] = value) };
  }

  const umi = (key: Exclude<keyof typeof settings.umi, 'los' | 'nlos'>) =>
    fieldProps(settings.umi, umiSchema.shape, key);

  async function start(drops: number): Promise<void> {
    app.labRunId = app.track(await call('runs.startPaper', { settings: { ...settings, drops } }));
  }
</script>

<Section title="Run">
  <SelectField
    label="Noise"
    value={settings.umi.extraNoiseDb}
    placeholder="Custom"
    options={NOISES}
    onchange={(extraDb) => (settings.umi.extraNoiseDb = extraDb)}
  />
  <NumberField label="Drops of a full run" {...fieldProps(settings, shape, 'drops')} />
  <NumberField label="Seed" {...fieldProps(settings, shape, 'seed')} />
  <div class="row">
    <button
      class="button primary grow"
      title="{PAPER_SIZES.quick} drops"
      onclick={() => app.notices.guard(() => start(PAPER_SIZES.quick))}
    >
      Quick run
    </button>
    <button class="button grow" onclick={() => app.notices.guard(() => start(settings.drops))}>
      Full run
    </button>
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
    {@const [name, schemas] = [law.toUpperCase(), umiSchema.shape[law].unwrap().shape]}
    <NumberField label="{name} A" unit="dB" {...fieldProps(settings.umi[law], schemas, 'perDecadeDb')} />
    <NumberField label="{name} B" unit="dB" {...fieldProps(settings.umi[law], schemas, 'constantDb')} />
    <NumberField
      label="{name} C"
      unit="dB"
      {...fieldProps(settings.umi[law], schemas, 'perFrequencyDecadeDb')}
    />
    <NumberField label="{name} σ" unit="dB" {...fieldProps(settings.umi[law], schemas, 'shadowingDb')} />
  {/each}
  <NumberField label="LOS certain within" unit="m" {...umi('losCertainM')} />
  <NumberField label="LOS decay" unit="m" {...umi('losDecayM')} />
</Section>
<Section title="Algorithms" open={false}>
  {#each ALGORITHMS as algorithm (algorithm)}
    {@const [name, schemas] = [algorithm.toUpperCase(), shape[algorithm].unwrap().shape]}
    <NumberField label="{name} step" {...fieldProps(settings[algorithm], schemas, 'stepSize')} />
    <NumberField
      label="{name} tolerance"
      unit="%"
      unitSize={0.01}
      {...fieldProps(settings[algorithm], schemas, 'tolerance')}
    />
    <NumberField
      label="{name} maximum iterations"
      {...fieldProps(settings[algorithm], schemas, 'maxSweeps')}
    />
  {/each}
  <SelectField
    label="Order"
    value={settings.order}
    options={ORDERS}
    onchange={(order) => (settings.order = order)}
  />
  <SelectField
    label="Steps"
    value={settings.stepRule}
    options={STEP_RULES}
    onchange={(stepRule) => (settings.stepRule = stepRule)}
  />
  <NumberField label="Starts in Fig. 5" {...fieldProps(settings, shape, 'globalStarts')} />
  <NumberField label="Starts in Fig. 8" {...fieldProps(settings, shape, 'mostStarts')} />
  <CheckField
    label="Start from the selfish solution"
    checked={settings.selfishStart}
    onchange={(on) => (settings.selfishStart = on)}
  />
  <button class="button" onclick={() => (settings = paperSettingsSchema.parse({}))}>
    Reset all to the paper’s values
  </button>
</Section>

<style>
  .button.grow {
    flex: 1;
  }
</style>
