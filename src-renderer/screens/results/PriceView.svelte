<script lang="ts">
  import { z } from 'zod';
  import { formatRate } from '@shared/base/format';
  import { allCells, mapExtent } from '@shared/model/queries';
  import type { FloorRunRecord } from '@shared/simulation/runs/run-record';
  import {
    leadStrategy,
    pricingOf,
    STRATEGY_INFO,
    strategyFor,
    usesSubbands,
  } from '@shared/simulation/strategies/strategies';
  import { fittedViewport } from '../../state/canvas/fitted-viewport.svelte';
  import { call } from '../../state/service/client.svelte';
  import { Loaded } from '../../ui/effects/loaded.svelte';
  import FloorSelect from '../../ui/fields/FloorSelect.svelte';
  import NumberField from '../../ui/fields/NumberField.svelte';
  import PlanCanvas from '../../views/canvas/PlanCanvas.svelte';
  import ZoomButtons from '../../views/canvas/ZoomButtons.svelte';
  import { drawPrices } from './draw-prices';

  const { run }: { run: FloorRunRecord } = $props();
  const { scenario, settings } = $derived(run.input);
  // The drop is solved again, so prices can be shown even for a run that has no priced strategy.
  const priced = $derived(settings.strategies.filter(pricingOf));
  const strategy = $derived(priced.length > 0 ? leadStrategy(priced) : strategyFor('joint'));
  const onSubbands = $derived(usesSubbands(strategy));
  const pricing = $derived(pricingOf(strategy));
  const viewport = fittedViewport(() => mapExtent(scenario.floors[floor]), [20, 20]);
  let drop = $state(1);
  let floor = $state(0);
  let scrolledTo = $state(false);
  const trace = new Loaded(() =>
    scrolledTo && pricing ? call('runs.trace', { id: run.id, drop: drop - 1, pricing, onSubbands }) : null,
  );
  let frameIndex = $derived((trace.value?.frames.length ?? 1) - 1);
  const frame = $derived(trace.value?.frames[frameIndex]);
  const names = $derived(allCells(scenario).map(({ name }) => name));
  const fit = (): void => viewport.fit(mapExtent(scenario.floors[floor]));

  /** This view solves the drop again, so it waits until it is scrolled into sight. */
  function watchVisibility(element: HTMLElement): () => void {
    const observer = new IntersectionObserver(
      (entries) => (scrolledTo ||= entries.some(({ isIntersecting }) => isIntersecting)),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }
</script>

<section class="card stack" aria-label="Who pays whom" {@attach watchVisibility}>
  <header class="row">
    <div class="grow">
      <h2>Who pays whom</h2>
      <p class="soft small">
        {STRATEGY_INFO[strategy].name} in one drop. An arrow runs from a cell to a neighbour whose users it interferes
        with. A wider arrow means a larger interference payment. Dots are users.
      </p>
    </div>
    <FloorSelect label="Floor" floors={scenario.floors} bind:floor />
    <NumberField
      label="Drop"
      --field-width="60px"
      schema={z.int().min(1).max(settings.drops)}
      value={drop}
      onchange={(chosen) => (drop = chosen)}
    />
    <ZoomButtons {viewport} onfit={fit} />
  </header>
  <div class="plan">
    <PlanCanvas
      inPage
      colourCells
      label="Prices between cells"
      {viewport}
      {scenario}
      floor={scenario.floors[floor]}
      hidden={new Set(['zones', 'notes'])}
      overlay={(pen) => trace.value && frame && drawPrices(pen, scenario, floor, trace.value, frame)}
    />
  </div>
  {#if trace.value && frame}
    {@const [largest] = frame.payments}
    <div class="row">
      <input
        class="grow"
        type="range"
        aria-label="Iteration"
        min="0"
        max={trace.value.frames.length - 1}
        bind:value={frameIndex}
      />
      <output>
        Iteration <b>{frame.sweep}</b> · fair rate <b>{formatRate(frame.fairRateMbps)}</b> Mbit/s
      </output>
    </div>
    <p class="soft small">
      {largest
        ? `The largest payment goes from ${names[largest.payer]} to ${names[largest.payee]}.`
        : 'No cell interferes with another cell’s users.'}
      {#if !trace.value.converged}This drop reached the iteration limit before it converged.{/if}
    </p>
  {:else}
    <p class={trace.error ? 'bad' : 'soft'}>{trace.error ?? 'Solving the drop…'}</p>
  {/if}
</section>

<style>
  .plan {
    position: relative;
    height: 470px;
    border-radius: var(--radius);
  }
  output {
    width: 250px;
    text-align: right;
  }
</style>
