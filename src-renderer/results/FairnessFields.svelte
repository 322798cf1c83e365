<script lang="ts">
  import { alphaSchema, FAIRNESS_PRESETS } from '@shared/planning/run-settings';
  import NumberField from '../ui/NumberField.svelte';
  import SelectField from '../ui/SelectField.svelte';

  const { alpha, onchange }: { alpha: number; onchange: (alpha: number) => void } = $props();
  const preset = $derived(FAIRNESS_PRESETS.find((each) => each.alpha === alpha));
</script>

<SelectField
  label="Fairness"
  value={alpha}
  placeholder="Custom"
  options={FAIRNESS_PRESETS.map((each) => [each.alpha as number, each.name] as const)}
  {onchange}
/>
{#if preset}<p class="soft small">Known as {preset.term}. {preset.help}</p>{/if}
<NumberField
  label="or any α"
  help="The exponent of the α-fair utility."
  schema={alphaSchema}
  value={alpha}
  {onchange}
/>
