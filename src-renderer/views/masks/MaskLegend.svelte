<script lang="ts">
  import { MASK_SHADES } from '@shared/features/masks/mask-picture';
</script>

<ul class="row wrap small soft" aria-label="Levels of the masks">
  {#each MASK_SHADES as { label, fill } (label)}
    <li class="row"><i style:background={fill}></i>{label}</li>
  {/each}
</ul>

<style>
  ul {
    gap: 2px 12px;
  }
  li {
    gap: 4px;
  }
  i {
    width: 14px;
    height: 10px;
    border-radius: 2px;
  }
</style>
