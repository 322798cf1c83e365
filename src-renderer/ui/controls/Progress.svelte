<script lang="ts">
  import { describeTimeLeft } from '@shared/base/task';

  /** Mount this when the work begins, because the time left is estimated from that moment. */
  const { label, share }: { label: string; share: number } = $props();
  const startMs = performance.now();
  const left = $derived(describeTimeLeft(share, performance.now() - startMs));
</script>

<div class="row">
  <progress class="grow" aria-label={label} value={share}></progress>
  {#if left}<span class="soft small">{left}</span>{/if}
</div>
