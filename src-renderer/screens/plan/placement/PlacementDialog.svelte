<script lang="ts">
  import { counted } from '@shared/base/format';
  import { showsCells } from '@shared/coverage/layers/registry';
  import { describePoint } from '@shared/features/placement/figures';
  import { startingType } from '@shared/features/placement/new-cell';
  import { PlacementProblem } from '@shared/features/placement/problem';
  import { placementSettingsSchema } from '@shared/features/placement/settings';
  import { allCells, floorExtent, ownCells } from '@shared/model/queries';
  import type { Check } from '@shared/simulation/runs/assessment';
  import { fittedViewport } from '../../../state/canvas/fitted-viewport.svelte';
  import { getEditor } from '../../../state/editor/editor';
  import Progress from '../../../ui/controls/Progress.svelte';
  import FloorSelect from '../../../ui/fields/FloorSelect.svelte';
  import PreviewLayout from '../../../ui/layout/PreviewLayout.svelte';
  import Dialog from '../../../ui/overlays/Dialog.svelte';
  import { drawMark } from '../../../views/canvas/draw-mark';
  import { HIGHLIGHT, type Pen } from '../../../views/canvas/pen';
  import PlanCanvas from '../../../views/canvas/PlanCanvas.svelte';
  import LayerPicker from '../../../views/maps/LayerPicker.svelte';
  import { LiveMap } from '../../../views/maps/live-map.svelte';
  import MapLegend from '../../../views/maps/MapLegend.svelte';
  import RefineProgress from '../../../views/maps/RefineProgress.svelte';
  import { PlacementJob } from './placement-job.svelte';
  import PlacementForm from './PlacementForm.svelte';
  import PlacementOutcome from './PlacementOutcome.svelte';

  const { onclose }: { onclose: () => void } = $props();
  const { document, view, selection, edits } = getEditor();
  const viewport = fittedViewport(() => floorExtent(original.floors[floor]), [16, 72]);
  const job = new PlacementJob();
  const original = document.scenario;
  const locked = allCells(original).filter((cell) => cell.locked).length;
  const replaced = allCells(original).length - locked;
  let scenario = $state.raw(original);
  let settings = $state.raw(placementSettingsSchema.parse({ type: startingType(original) }));
  let floor = $state(view.floorIndex);
  let layer = $state('rsrp');
  let clicked = $state.raw<Check>();
  // A mark belongs to one proposal, and goes with it.
  const marked = $derived(job.result?.checks.find((check) => check === clicked));
  const soFar = $derived(job.progress?.soFar);
  const problem = $derived(new PlacementProblem(scenario, settings));
  const shown = $derived(job.result?.scenario ?? (soFar ? problem.scenarioWith(soFar.layout) : scenario));
  const floorsWithCounts = $derived(
    shown.floors.map((each) => ({ name: `${each.name}, ${counted(ownCells(each).length, 'cell')}` })),
  );
  const map = new LiveMap(() => ({ scenario: shown, floor, layer }));

  function tryCount(cells: number): void {
    settings = { ...settings, goal: { kind: 'count', cells } };
    void job.start(scenario, settings);
  }

  function apply(): void {
    if (!job.result || !edits.commit(job.result.scenario)) return;
    selection.clear();
    onclose();
  }

  function show(check: Check): void {
    clicked = check;
    floor = shown.floors.findIndex(({ id }) => id === check.place?.floorId);
    layer = check.layer ?? layer;
    viewport.fit(floorExtent(shown.floors[floor]));
  }

  function drawFindings(pen: Pen): void {
    drawMark(pen, marked?.place, shown.floors[floor]);
    job.result?.gaps.forEach((gap, i) => {
      if (gap.floor === floor) pen.tag(gap.at, `Fails: ${i + 1}`, { paper: HIGHLIGHT, ink: '#fff' });
    });
  }

  $effect(() => () => job.reset());
</script>

{#snippet tools()}
  <LayerPicker {layer} {scenario} onchange={(chosen) => (layer = chosen)} />
  <FloorSelect label="Floor shown" floors={floorsWithCounts} bind:floor />
{/snippet}

<Dialog title="Place cells" widthPx={1240} {onclose}>
  <PreviewLayout busy={job.progress !== null && !soFar} {tools}>
    {#snippet plan()}
      <PlanCanvas
        label="Proposed cells"
        {viewport}
        scenario={shown}
        floor={shown.floors[floor]}
        hidden={new Set(['zones', 'notes'])}
        map={map.reply && { grid: map.reply.coverage.grid, picture: map.reply.picture }}
        colourCells={showsCells(layer)}
        overlay={drawFindings}
      />
      {#if map.reply}
        <div class="floating legend">
          <MapLegend {layer} scenario={shown} shownCells={map.reply.shownCells} />
          <RefineProgress refining={map.reply.refining} />
        </div>
      {/if}
    {/snippet}
    {#if job.result}
      <PlacementOutcome result={job.result} {marked} onshow={show} oncount={tryCount} />
    {:else if job.progress}
      <p class="lead">Searching…</p>
      <p class="soft">Your plan does not change until you apply the result.</p>
      <Progress label="Progress of the search" share={job.progress.share} />
      {#if soFar}<p>So far: {describePoint(soFar.point)}.</p>{/if}
    {:else}
      {#if job.error}<p class="notice" role="alert">{job.error}</p>{/if}
      <PlacementForm bind:scenario bind:settings />
    {/if}
  </PreviewLayout>
  {#snippet footer()}
    {#if replaced + locked > 0}
      <span class="grow soft small">
        Replaces {counted(replaced, 'unlocked cell')}{locked > 0
          ? ` and keeps ${locked} locked`
          : '. To keep a cell, select it on the plan and tick Locked'}.
      </span>
    {/if}
    <button class="button" onclick={onclose}>Cancel</button>
    {#if job.result}
      <button class="button" onclick={() => job.reset()}>Change the settings</button>
      <button class="button primary" onclick={apply}>Apply</button>
    {:else if job.progress}
      <button class="button" onclick={() => job.reset()}>Stop</button>
    {:else}
      <button class="button primary" onclick={() => job.start(scenario, settings)}>Find positions</button>
    {/if}
  {/snippet}
</Dialog>

<style>
  .legend {
    position: absolute;
    bottom: 8px;
    left: 8px;
    max-width: calc(100% - 16px);
    padding: 6px 10px 4px;
  }
</style>
