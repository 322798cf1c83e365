<script lang="ts">
  import type { Snippet } from 'svelte';

  /** A plan on the left with `tools` floating on it, and a scrolling form on the right. */
  type Props = { plan: Snippet; tools?: Snippet; children: Snippet; busy?: boolean };
  const { plan, tools, children, busy = false }: Props = $props();
</script>

<div class="layout" aria-busy={busy}>
  <div class="plan" class:busy>
    {@render plan()}
    {#if tools}<div class="floating row tools">{@render tools()}</div>{/if}
  </div>
  <div class="stack form">{@render children()}</div>
</div>

<style>
  .layout {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 360px;
    gap: 16px;
    height: min(720px, calc(100vh - 172px));
  }
  .plan {
    position: relative;
    display: grid;
    place-items: center;
    border-radius: var(--radius);
    background: var(--desk);
  }
  .busy :global(canvas) {
    opacity: 0.55;
  }
  .tools {
    position: absolute;
    top: 8px;
    left: 8px;
    gap: 4px;
    max-width: calc(100% - 16px);
    padding: 2px;
  }
  .form {
    --field-width: 170px;
    padding-right: 4px;
    overflow: hidden auto;
    overflow-wrap: anywhere;
  }
</style>
