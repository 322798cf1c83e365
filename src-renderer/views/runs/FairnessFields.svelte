<script lang="ts">
  import { FAIRNESS_PRESETS } from '@shared/features/results/fairness-presets';
  import SelectField from '../../ui/fields/SelectField.svelte';

  const { alpha, onchange }: { alpha: number; onchange: (alpha: number) => void } = $props();
  const preset = $derived(FAIRNESS_PRESETS.find((each) => each.alpha === alpha));
</script>

<SelectField
  label="Fairness"
  value={alpha}
  placeholder="Custom, under Advanced"
  options={FAIRNESS_PRESETS.map((each) => [each.alpha as number, each.name] as const)}
  {onchange}
/>
{#if preset}<p class="soft small">Known as {preset.term}. {preset.help}</p>{/if}
