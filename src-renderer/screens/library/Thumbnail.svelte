<script lang="ts">
  import { THUMBNAIL_SIZE, type ScenarioDigest } from '@shared/model/digest';

  const { thumbnail }: Pick<ScenarioDigest, 'thumbnail'> = $props();
</script>

<svg viewBox="0 0 {THUMBNAIL_SIZE.join(' ')}" aria-hidden="true">
  <path d={thumbnail.outline} fill="var(--panel)" stroke="var(--soft)" />
  <path d={thumbnail.walls} fill="none" stroke="var(--soft)" stroke-width="1.2" />
  {#each thumbnail.cells as [cx, cy], i (i)}
    <circle {cx} {cy} r="13" fill="var(--accent-ink)" opacity="0.18" />
    <circle {cx} {cy} r="4" fill="var(--accent-ink)" />
  {/each}
</svg>

<style>
  svg {
    display: block;
    width: 100%;
    background: var(--sunken);
  }
</style>
