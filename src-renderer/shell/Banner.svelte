<script lang="ts">
  import type { Snippet } from 'svelte';

  const { children }: { children: Snippet } = $props();
</script>

<div class="notice row" role="alert">{@render children()}</div>

<style>
  .notice {
    border-radius: 0;
  }
</style>
