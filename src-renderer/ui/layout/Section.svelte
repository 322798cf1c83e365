<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Snippet } from 'svelte';

  const { title, open = true, children }: { title: string; open?: boolean; children: Snippet } = $props();
</script>

<details {open}>
  <summary>
    <h3 class="grow clipped">{title}</h3>
    <ChevronRight size={15} />
  </summary>
  <div class="stack">{@render children()}</div>
</details>

<style>
  details {
    border-bottom: 1px solid var(--line);
  }
  summary {
    display: flex;
    align-items: center;
    padding: 10px 14px;
    cursor: pointer;
    list-style: none;
    outline-offset: -3px;
  }
  summary :global(svg) {
    color: var(--soft);
  }
  details[open] > summary :global(svg) {
    rotate: 90deg;
  }
  div {
    gap: 6px;
    padding: 0 14px 14px;
  }
</style>
