<script lang="ts">
  import { problemSettingsSchema } from '@shared/features/lab/problem-study';
  import { alphaSchema } from '@shared/simulation/strategies/run-settings';
  import { getApp } from '../../state/context';
  import { call } from '../../state/service/client.svelte';
  import ActionButton from '../../ui/controls/ActionButton.svelte';
  import { bindFields } from '../../ui/fields/bind-fields';
  import NumberField from '../../ui/fields/NumberField.svelte';
  import { pickFile } from '../../ui/files';
  import Section from '../../ui/layout/Section.svelte';
  import FairnessFields from '../../views/runs/FairnessFields.svelte';
  import IterationFields from '../../views/runs/IterationFields.svelte';

  const app = getApp();
  const settings = $state(problemSettingsSchema.parse({}));
  const change = (patch: Partial<typeof settings>) => Object.assign(settings, patch);
  const { field } = bindFields(problemSettingsSchema, () => settings, change);

  async function solve(): Promise<void> {
    const file = await pickFile('.json');
    if (file) app.labRunId = app.track(await call('runs.startProblem', { file, settings }));
  }
</script>

<Section title="Run">
  <p class="soft small">
    A problem file holds raw channels, for example from a ray tracer. It is solved with selfish cells, with
    each kind of pricing and by the central solver.
  </p>
  <FairnessFields alpha={settings.alpha} onchange={(alpha) => (settings.alpha = alpha)} />
  <NumberField label="Sub-bands per carrier" {...field('subbands')} />
  <ActionButton primary action={solve}>Open and solve…</ActionButton>
</Section>
<Section title="Advanced" open={false}>
  <NumberField label="Custom fairness, α" {...field('alpha')} schema={alphaSchema} />
  <IterationFields iteration={settings.iteration} onchange={(iteration) => change({ iteration })} />
</Section>
