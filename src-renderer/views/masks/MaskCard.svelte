<script lang="ts">
  import { PICTURE_CAPTION } from '@shared/features/masks/mask-figures';
  import { maskPicture } from '@shared/features/masks/mask-picture';
  import type { Scenario } from '@shared/model/schema';
  import MaskGrid from './MaskGrid.svelte';
  import MaskLegend from './MaskLegend.svelte';

  const { scenario, title }: { scenario: Scenario; title: string } = $props();
</script>

<section class="card stack" aria-label={title}>
  <header>
    <h2>{title}</h2>
    <p class="soft small">{PICTURE_CAPTION}</p>
  </header>
  <MaskGrid picture={maskPicture(scenario)} label={title} />
  <MaskLegend />
</section>
