<script lang="ts">
  import type { Snippet } from 'svelte';
  import { termIn } from '@shared/features/glossary/term-lookup';

  interface Props {
    label: string;
    /** The help text. By default, a label that contains a glossary term gets that term's explanation. */
    help?: string;
    /** Shows the label only to screen readers, as in a table. */
    bare?: boolean;
    error?: string | null;
    children: Snippet<[id: string, help?: string]>;
  }

  const { label, help, bare = false, error, children }: Props = $props();
  const id = $props.id();
  const text = $derived(help ?? (bare ? undefined : termIn(label)?.text));
</script>

<div class="field" class:bare>
  <label for={id} data-help={text} class:helped={text}>{label}</label>
  {@render children(id, text)}
  {#if error}<p class="bad small" role="alert">{error}</p>{/if}
</div>

<style>
  .field {
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr) var(--field-width, 132px);
    gap: 2px 8px;
    align-items: center;
  }
  .bare {
    display: block;
  }
  .bare label {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
  label {
    color: var(--soft);
    line-height: 1.2;
    overflow-wrap: anywhere;
  }
  p {
    grid-column: 1 / -1;
    white-space: normal;
  }
</style>
