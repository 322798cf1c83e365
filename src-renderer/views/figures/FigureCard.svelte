<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import type { Snippet } from 'svelte';
  import { figureCsv } from '@shared/figures/csv';
  import type { Chart, Figure } from '@shared/figures/figures';
  import { getApp } from '../../state/context';
  import { saveCanvas, saveText } from '../../ui/files';
  import Term from '../../ui/help/Term.svelte';
  import Menu from '../../ui/overlays/Menu.svelte';
  import { drawChart } from './chart-config';
  import DataTable from './DataTable.svelte';

  const { figure, controls, footer }: { figure: Figure; controls?: Snippet; footer?: Snippet } = $props();
  const app = getApp();
  let canvas = $state<HTMLCanvasElement>();

  const exports = $derived([
    ...(figure.kind === 'chart'
      ? [{ label: 'Save as picture (PNG)', action: () => canvas && saveCanvas(canvas, figure.id) }]
      : []),
    { label: 'Save as CSV', action: () => saveText(`${figure.id}.csv`, figureCsv(figure)) },
  ]);

  function plot(target: HTMLCanvasElement, chart: Chart): () => void {
    // The chart takes the theme's colours from the canvas's style, so it is redrawn when the theme changes.
    void app.isDark;
    const drawn = drawChart(target, chart);
    return () => drawn.destroy();
  }
</script>

<section class="card stack" aria-label={figure.title}>
  <header class="row">
    <div class="grow">
      <h2><Term label={figure.title} help={figure.kind === 'chart' ? undefined : null} /></h2>
      {#if figure.caption}<p class="soft small">{figure.caption}</p>{/if}
    </div>
    {@render controls?.()}
    <Menu label="Save “{figure.title}”" items={exports}><Download size={15} /></Menu>
  </header>
  {#if figure.kind === 'table'}
    <DataTable table={figure} />
  {:else}
    <div class="plot" role="img" aria-label="{figure.y.label} against {figure.x.label}">
      <canvas bind:this={canvas} {@attach (target) => plot(target, figure)}></canvas>
    </div>
  {/if}
  {@render footer?.()}
</section>

<style>
  header {
    align-items: start;
  }
  .plot {
    position: relative;
    height: 320px;
  }
  canvas {
    background: var(--panel);
    color: var(--soft);
    outline-color: var(--line);
  }
</style>
