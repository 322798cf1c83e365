<script lang="ts">
  import SelectField from './SelectField.svelte';

  /** `floor` is an index into `floors`. A building of one floor shows no choice. */
  type Props = { label: string; floors: { name: string }[]; floor: number };
  let { label, floors, floor = $bindable() }: Props = $props();
</script>

{#if floors.length > 1}
  <SelectField bare {label} bind:value={floor} options={floors.map(({ name }, i) => [i, name] as const)} />
{/if}
