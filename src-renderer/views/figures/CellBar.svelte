<script lang="ts">
  import type { Bar } from '@shared/figures/figures';

  const { bar }: { bar: Bar } = $props();
  const percent = (share: number): string => `${100 * share}%`;
</script>

<div aria-hidden="true">
  <i class="bar" style:width={percent(bar.length)} style:background={bar.colour}></i>
  {#if bar.whisker}
    {@const [low, high] = bar.whisker}
    <i class="whisker" style:left={percent(low)} style:width={percent(high - low)}></i>
  {/if}
</div>

<style>
  div {
    position: relative;
    min-width: 130px;
    height: 14px;
    margin: 2px 0;
  }
  i {
    position: absolute;
    left: 0;
  }
  .bar {
    height: 100%;
    border-radius: 0 2px 2px 0;
    opacity: 0.8;
  }
  .whisker {
    top: 3px;
    height: 8px;
    border-inline: 1px solid var(--ink);
    background: linear-gradient(var(--ink), var(--ink)) center / 100% 1px no-repeat;
  }
</style>
