<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    help?: string;
    /** Leaves the label to screen readers, as in a table. */
    bare?: boolean;
    error?: string | null;
    children: Snippet<[id: string]>;
  }

  const { label, help, bare = false, error, children }: Props = $props();
  const id = $props.id();
</script>

<div class="field" class:bare>
  <label for={id} title={help} class:helped={help}>{label}</label>
  {@render children(id)}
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
  .helped {
    cursor: help;
    text-decoration: underline dotted var(--line-strong);
    text-underline-offset: 3px;
  }
  p {
    grid-column: 1 / -1;
    white-space: normal;
  }
</style>
