<script lang="ts" generics="Value">
  import { describe } from '../help/describe';
  import Field from './Field.svelte';

  interface Props {
    label: string;
    value: Value | undefined;
    options: readonly (readonly [value: Value, name: string])[];
    onchange: (value: Value) => void;
    /** Shown while the value is none of the options. */
    placeholder?: string;
    help?: string;
    bare?: boolean;
  }

  const { label, value, options, onchange, placeholder = 'Mixed', help, bare }: Props = $props();
  const chosen = $derived(options.findIndex((option) => option[0] === value));

  function choose(select: HTMLSelectElement): void {
    onchange(options[Number(select.value)][0]);
    // The edit may have been refused.
    select.value = String(chosen);
  }
</script>

<Field {label} {help} {bare}>
  {#snippet children(id, description)}
    <select
      {id}
      {@attach describe(description)}
      value={String(chosen)}
      onchange={(event) => choose(event.currentTarget)}
    >
      {#if chosen < 0}<option value="-1" disabled>{placeholder}</option>{/if}
      {#each options as [, name], i (i)}<option value={String(i)}>{name}</option>{/each}
    </select>
  {/snippet}
</Field>
