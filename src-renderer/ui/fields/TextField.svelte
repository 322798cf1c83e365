<script lang="ts">
  import { LIMITS } from '@shared/model/limits';
  import Field from './Field.svelte';
  import { revertOnEscape } from './revert-on-escape';

  type Props = { label: string; value: string; onchange: (value: string) => void; bare?: boolean };
  const { label, value, onchange, bare }: Props = $props();

  function commit(input: HTMLInputElement): void {
    if (input.value.trim() === '') input.value = value;
    else onchange(input.value.trim());
  }
</script>

<Field {label} {bare}>
  {#snippet children(id)}
    <input
      {id}
      type="text"
      autocomplete="off"
      maxlength={LIMITS.nameLength}
      {value}
      onkeydown={(event) => revertOnEscape(event, value)}
      onchange={(event) => commit(event.currentTarget)}
    />
  {/snippet}
</Field>
