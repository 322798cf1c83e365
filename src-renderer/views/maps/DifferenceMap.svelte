<script lang="ts">
  import type { Snippet } from 'svelte';
  import { formatFixed, withSign } from '@shared/base/format';
  import { paintDifference } from '@shared/coverage/layers/paint';
  import { offeredLayers } from '@shared/coverage/layers/registry';
  import { onSheet } from '@shared/coverage/map-colours';
  import { mapExtent } from '@shared/model/queries';
  import type { Scenario } from '@shared/model/schema';
  import { fittedViewport } from '../../state/canvas/fitted-viewport.svelte';
  import FloorSelect from '../../ui/fields/FloorSelect.svelte';
  import SelectField from '../../ui/fields/SelectField.svelte';
  import { scaleLegend } from '../canvas/map-picture';
  import PlanCanvas from '../canvas/PlanCanvas.svelte';
  import ZoomButtons from '../canvas/ZoomButtons.svelte';
  import { LiveMap } from './live-map.svelte';
  import RefineProgress from './RefineProgress.svelte';

  interface Props {
    title: string;
    /** The name of the `before` design. */
    baseline: string;
    before: Scenario;
    after: Scenario;
    controls?: Snippet;
  }

  const { title, baseline, before, after, controls }: Props = $props();
  const floors = $derived(after.floors.slice(0, before.floors.length));
  const viewport = fittedViewport(() => mapExtent(after.floors[floor]));
  let chosenId = $state('sinr');
  let floor = $derived((void floors, 0));
  const choices = $derived(
    offeredLayers(after).flatMap(({ id, name, difference }) =>
      difference ? { id, name, ...difference } : [],
    ),
  );
  const { id: layer, name, scale, unit } = $derived(choices.find(({ id }) => id === chosenId) ?? choices[0]);
  const maps = [() => before, () => after].map(
    (scenario) => new LiveMap(() => ({ scenario: scenario(), floor, layer })),
  );
  const fit = (): void => viewport.fit(mapExtent(after.floors[floor]));
  const map = $derived.by(() => {
    const [first, second] = maps.map(({ reply }) => reply);
    if (first?.layer !== layer || second?.layer !== layer) return null;
    // A difference between two half-refined maps would mislead.
    if (first.refining || second.refining) return null;
    const { grid } = second.coverage;
    const canvas = new OffscreenCanvas(grid.columns, grid.rows);
    canvas
      .getContext('2d')
      ?.putImageData(new ImageData(paintDifference(scale, first, second), grid.columns), 0, 0);
    return { grid, picture: canvas.transferToImageBitmap() };
  });
</script>

<section class="card stack" aria-label={title} aria-busy={!map}>
  <header class="row">
    <div class="grow">
      <h2>{title}</h2>
      <p class="soft small">Blue is better than {baseline}, and red is worse.</p>
    </div>
    <RefineProgress refining={maps[1].reply?.refining ?? maps[0].reply?.refining} />
    {@render controls?.()}
    <SelectField
      bare
      label="Layer of the difference map"
      value={layer}
      options={choices.map((each) => [each.id, each.name] as const)}
      onchange={(chosen) => (chosenId = chosen)}
    />
    <FloorSelect label="Floor of the difference map" {floors} bind:floor />
    <ZoomButtons {viewport} onfit={fit} />
  </header>
  <div class="map">
    <PlanCanvas
      inPage
      label={title}
      {viewport}
      scenario={after}
      floor={after.floors[floor]}
      hidden={new Set(['zones', 'notes'])}
      {map}
      legend={scaleLegend(`${name}: change, ${unit}`, scale)}
    />
  </div>
  <div class="row small" role="group" aria-label="Legend">
    <b>Change, {unit}</b>
    <div class="bands">
      {#each scale.colours as colour, i (i)}
        <span style:border-color={onSheet(colour)}>
          {#if i > 0}<span class="soft">{withSign(formatFixed(scale.breaks[i - 1], 0))}</span>{/if}
        </span>
      {/each}
    </div>
  </div>
</section>

<style>
  .map {
    position: relative;
    height: 440px;
  }
  .bands {
    display: flex;
  }
  .bands > span {
    width: 40px;
    border-top: 10px solid;
  }
  .bands .soft {
    display: inline-block;
    transform: translateX(-50%);
  }
</style>
