<script lang="ts">
  import type { Snippet } from 'svelte';
  import { counted } from '@shared/base/format';
  import { cssColour, type Rgb } from '@shared/coverage/map-colours';
  import { rateScale, UNSERVED_DOT, userColour } from '@shared/features/results/rate-colours';
  import { shorten } from '@shared/figures/chart-svg';
  import { mapExtent, ownCells } from '@shared/model/queries';
  import type { Breakdown } from '@shared/simulation/runs/breakdown';
  import type { FloorRunRecord } from '@shared/simulation/runs/run-record';
  import { fittedViewport } from '../../state/canvas/fitted-viewport.svelte';
  import FloorSelect from '../../ui/fields/FloorSelect.svelte';
  import { INK, type Pen } from '../../views/canvas/pen';
  import PlanCanvas from '../../views/canvas/PlanCanvas.svelte';
  import ZoomButtons from '../../views/canvas/ZoomButtons.svelte';

  const { run, dots, children }: { run: FloorRunRecord; dots?: Breakdown['dots']; children: Snippet } =
    $props();
  const { scenario, settings } = $derived(run.input);
  const viewport = fittedViewport(() => mapExtent(scenario.floors[floor]), [20, 20]);
  let floor = $state(0);
  const scale = $derived(
    rateScale(Object.values(run.summary.strategies).map(({ percentilesMbps }) => percentilesMbps)),
  );
  const keys = $derived<[string, Rgb][]>([
    ...scale.colours.map((colour, i): [string, Rgb] => {
      const [from, to] = [scale.breaks[i - 1], scale.breaks.at(i)];
      return [i === 0 ? `under ${to}` : to ? `${from}–${to}` : `${from} or more`, colour];
    }),
    ['Unserved', UNSERVED_DOT],
  ]);
  const shown = $derived(dots?.[floor]);
  // The slowest users are drawn last, so that other dots never hide them.
  const users = $derived(shown?.users.toSorted((a, b) => b.rateMbps - a.rateMbps) ?? []);
  const caption = $derived.by(() => {
    if (!shown) return 'Loading the users…';
    if (users.length === 0) return 'This floor has no users.';
    return `Each dot is one user in one drop of the stress case: ${counted(users.length, 'dot')} from ${shown.drops} of ${counted(settings.drops, 'drop')}.`;
  });
  const fit = (): void => viewport.fit(mapExtent(scenario.floors[floor]));

  function drawUsers(pen: Pen): void {
    for (const user of users) pen.dot(user.at, 4, userColour(scale, user), '#00000050');
    // The dots hide the plan's labels, so the cells' names are drawn again on top.
    for (const { at, name } of ownCells(scenario.floors[floor]))
      pen.tag(at, shorten(name, 24), { offsetPx: [0, 21], paper: INK, ink: '#fff' });
  }
</script>

<section class="card stack" aria-label="Users by rate">
  <header class="row">
    <div class="grow">
      <h2>Users by rate</h2>
      <p class="soft small">{caption}</p>
    </div>
    <FloorSelect label="Floor of the user map" floors={scenario.floors} bind:floor />
    {@render children()}
    <ZoomButtons {viewport} onfit={fit} />
  </header>
  <div class="plan">
    <PlanCanvas
      inPage
      label="Users coloured by rate"
      {viewport}
      {scenario}
      floor={scenario.floors[floor]}
      hidden={new Set(['zones', 'notes'])}
      overlay={drawUsers}
      legend={{ title: 'Rate, Mbit/s', keys, opaque: true }}
    />
  </div>
  <ul class="row wrap small" aria-label="Colours of the users">
    <li><b>Rate, Mbit/s</b></li>
    {#each keys as [label, colour] (label)}
      <li><i class="dot" style:background={cssColour(colour)}></i> {label}</li>
    {/each}
  </ul>
</section>

<style>
  .plan {
    position: relative;
    height: 470px;
  }
  ul.row {
    gap: 2px 14px;
  }
</style>
