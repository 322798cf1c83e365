<script lang="ts">
  import type { PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
  import { Loaded } from '../../ui/effects/loaded.svelte';

  const { bytes }: { bytes: Uint8Array } = $props();

  async function readPages(data: Uint8Array): Promise<PDFPageProxy[]> {
    // The reader is large, so it loads with the first preview.
    const task = (await import('./pdf-reader')).openPdf(data);
    opened.push(task);
    const pdf = await task.promise;
    return Promise.all(Array.from({ length: pdf.numPages }, (_, i) => pdf.getPage(i + 1)));
  }

  const opened: { destroy(): Promise<void> }[] = [];
  const pages = new Loaded(() => readPages(bytes));

  $effect(() => {
    if (!pages.pending) for (const task of opened.splice(0, opened.length - 1)) void task.destroy();
  });
  $effect(() => () => opened.forEach((task) => void task.destroy()));

  /** A page is drawn when it first scrolls into view. */
  function draw(canvas: HTMLCanvasElement, page: PDFPageProxy): () => void {
    let drawing: ReturnType<PDFPageProxy['render']> | undefined;
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      const viewport = page.getViewport({ scale: (canvas.clientWidth * devicePixelRatio) / page.view[2] });
      Object.assign(canvas, { width: viewport.width, height: viewport.height });
      drawing = page.render({ canvas, viewport });
      drawing.promise.catch((error: Error) => {
        if (error.name !== 'RenderingCancelledException') pages.error = error.message;
      });
    });
    observer.observe(canvas);
    return () => {
      observer.disconnect();
      drawing?.cancel();
    };
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (so that the keyboard can scroll it) -->
<div role="group" aria-label="Preview" tabindex="0">
  {#if pages.error}<p class="bad" role="alert">The preview could not be drawn: {pages.error}</p>{/if}
  {#each pages.value ?? [] as page, i (page)}
    <canvas
      aria-label="Page {i + 1}"
      style:aspect-ratio={page.view[2] / page.view[3]}
      {@attach (canvas) => draw(canvas, page)}
    ></canvas>
  {/each}
</div>

<style>
  div {
    position: absolute;
    inset: 0;
    padding: 16px;
    overflow-y: auto;
  }
  canvas {
    display: block;
    width: 100%;
    margin-bottom: 16px;
    background: #fff;
    box-shadow: 0 1px 4px rgb(0 0 0 / 0.25);
  }
</style>
