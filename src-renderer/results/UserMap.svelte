<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Breakdown } from '@shared/planning/breakdown';
  import { counted } from '@shared/presentation/format';
  import { cssColour } from '@shared/radio/map-colours';
  import type { FloorRunRecord } from '@shared/runs';
  import { mapExtent } from '@shared/scenario/queries';
  import type { Pen } from '../plan/view/pen';
  import PlanCanvas from '../plan/view/PlanCanvas.svelte';
  import { Viewport } from '../plan/view/viewport.svelte';
  import ZoomButtons from '../plan/view/ZoomButtons.svelte';
  import SelectField from '../ui/SelectField.svelte';
  import { RATE_SCALE, UNSERVED_DOT, userColour } from './rate-colours';

  const { run, dots, children }: { run: FloorRunRecord; dots?: Breakdown['dots']; children: Snippet } =
    $props();
  const { scenario, settings } = $derived(run.input);
  const viewport = new Viewport([20, 20]);
  let floor = $state(0);
  const shown = $derived(dots?.[floor]);
  // The slowest are drawn last, so that a crowd never hides them.
  const users = $derived(shown?.users.toSorted((a, b) => b.rateMbps - a.rateMbps) ?? []);
  const caption = $derived.by(() => {
    if (!shown) return 'Gathering the users…';
    if (users.length === 0) return 'This floor has no users.';
    return `Each dot is one user in one drop: ${counted(users.length, 'dot')} from ${shown.drops} of ${counted(settings.drops, 'drop')}.`;
  });
  const fit = (): void => viewport.fit(mapExtent(scenario.floors[floor]));

  function showFloor(index: number): void {
    floor = index;
    fit();
  }

  function drawUsers(pen: Pen): void {
    for (const user of users) pen.dot(user.at, 4, userColour(user), '#00000030');
  }

  fit();
</script>

<section class="card stack" aria-label="Users by rate">
  <header class="row">
    <div class="grow">
      <h2>Users by rate</h2>
      <p class="soft small">{caption}</p>
    </div>
    {#if scenario.floors.length > 1}
      <SelectField
        bare
        label="Floor of the user map"
        value={floor}
        options={scenario.floors.map(({ name }, i) => [i, name] as const)}
        onchange={showFloor}
      />
    {/if}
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
    />
  </div>
  <ul class="row wrap small" aria-label="Colours of the users">
    <li><b>Rate, Mbit/s</b></li>
    {#each RATE_SCALE.colours as colour, i (i)}
      {@const [from, to] = [RATE_SCALE.breaks[i - 1], RATE_SCALE.breaks.at(i)]}
      <li>
        <i class="dot" style:background={cssColour(colour)}></i>
        {i === 0 ? `under ${to}` : to ? `${from}–${to}` : `${from} or more`}
      </li>
    {/each}
    <li><i class="dot" style:background={UNSERVED_DOT}></i> Unserved</li>
  </ul>
</section>

<style>
  .plan {
    position: relative;
    height: 470px;
  }
  ul.row {
    gap: 2px 14px;
    margin: 0;
    padding: 0;
    list-style: none;
  }
</style>
