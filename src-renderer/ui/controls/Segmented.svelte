<script lang="ts" generics="Value">
  import { describe } from '../help/describe';
  import { listOptions, type Options } from './options';

  interface Props {
    label: string;
    value: Value;
    options: Options<Value>;
    /** Without this, the choice is written to `value`, for `bind:value`. */
    onchange?: (value: Value) => void;
  }

  let { label, value = $bindable(), options, onchange }: Props = $props();
</script>

<div role="group" aria-label={label}>
  {#each listOptions(options) as [option, name, help] (name)}
    <button
      type="button"
      aria-pressed={option === value}
      data-help={help}
      {@attach describe(help)}
      onclick={() => (onchange ? onchange(option) : (value = option))}
    >
      {name}
    </button>
  {/each}
</div>

<style>
  div {
    display: inline-flex;
    flex: none;
    gap: 2px;
    padding: 2px;
    border-radius: 8px;
    background: var(--hover);
  }
  button {
    flex: auto;
    height: 26px;
    padding: 0 11px;
    border-radius: var(--radius);
    color: var(--soft);
    font-weight: 530;
    white-space: nowrap;
  }
  button:hover {
    color: var(--ink);
  }
  button[aria-pressed='true'] {
    background: var(--panel);
    box-shadow:
      0 0 0 1px var(--line),
      0 1px 2px rgb(0 0 0 / 0.08);
    color: var(--ink);
  }
</style>
