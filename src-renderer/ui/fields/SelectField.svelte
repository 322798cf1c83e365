<script lang="ts" generics="Value">
  import { listOptions, type Options } from '../controls/options';
  import { describe } from '../help/describe';
  import Field from './Field.svelte';

  interface Props {
    label: string;
    value: Value | undefined;
    options: Options<Value>;
    /** Without this, the choice is written to `value`, for `bind:value`. */
    onchange?: (value: Value) => void;
    /** Shown while the value is none of the options. */
    placeholder?: string;
    help?: string;
    bare?: boolean;
  }

  let { label, value = $bindable(), options, onchange, placeholder = 'Mixed', help, bare }: Props = $props();
  const listed = $derived(listOptions(options));
  const chosen = $derived(listed.findIndex((option) => option[0] === value));

  function choose(select: HTMLSelectElement): void {
    const [option] = listed[Number(select.value)];
    if (onchange) onchange(option);
    else value = option;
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
      {#each listed as [, name], i (i)}<option value={String(i)}>{name}</option>{/each}
    </select>
  {/snippet}
</Field>
