<script lang="ts">
  import { counted, formatFixed, formatPercent } from '@shared/base/format';
  import {
    curveChart,
    curveTable,
    describeMisses,
    describePlacement,
    describeSearch,
    type CurveKind,
  } from '@shared/features/placement/figures';
  import type { PlacementResult } from '@shared/features/placement/result';
  import { MAX_PLACED_CELLS } from '@shared/features/placement/settings';
  import { describeTarget } from '@shared/features/targets/target-figures';
  import { verdictSummary } from '@shared/features/verdict/verdict-figures';
  import type { Check } from '@shared/simulation/runs/assessment';
  import { getApp } from '../../../state/context';
  import Segmented from '../../../ui/controls/Segmented.svelte';
  import FigureCard from '../../../views/figures/FigureCard.svelte';
  import CheckList from '../../../views/verdict/CheckList.svelte';
  import VerdictBadge from '../../../views/verdict/VerdictBadge.svelte';

  interface Props {
    result: PlacementResult;
    /** The check whose place is marked on the plan. */
    marked?: Check;
    onshow: (check: Check) => void;
    oncount: (cells: number) => void;
  }

  const { result, marked, onshow, oncount }: Props = $props();
  const app = getApp();
  let shown = $state<CurveKind | 'table'>('coverage');
  const views = $derived<[typeof shown, string][]>([
    ['coverage', 'Coverage'],
    ...(result.highestLoad === null ? [] : [['load', 'Load'] satisfies [CurveKind, string]]),
    ...(result.edgeRateMbps === null ? [] : [['edge', 'Edge rate'] satisfies [CurveKind, string]]),
    ...(result.cost === null ? [] : [['cost', 'Cost'] satisfies [CurveKind, string]]),
    ['table', 'Table'],
  ]);
  const misses = $derived([...describeSearch(result), ...describeMisses(result, app.preferences.lengthUnit)]);
  const figures = $derived([
    ...result.targets
      .filter(({ zone }) => !zone)
      .map((target) => `${describeTarget(target)}: ${formatPercent(target.share)}`),
    ...(result.cost === null ? [] : [`Cost: ${formatFixed(result.cost, 0)}`]),
  ]);
</script>

<div role="status" aria-label="Result">
  <p class="lead" class:bad={!result.met}><b>{describePlacement(result)}</b></p>
  <p class="soft small">{figures.join(' · ')}</p>
  <p><VerdictBadge verdict={result.verdict} /> {verdictSummary(result)}</p>
</div>
{#if misses.length > 0}
  <div class="notice small" role="alert">
    <div>
      {#each misses as miss, i (i)}<p>{miss}</p>{/each}
    </div>
  </div>
{/if}
<CheckList checks={result.checks} current={marked} {onshow} />
<div class="row">
  <Segmented label="Curve" bind:value={shown} options={views} />
</div>
<div><FigureCard figure={shown === 'table' ? curveTable(result) : curveChart(result, shown)} /></div>
<div class="row">
  {#each [result.cells - 1, result.cells + 1] as cells (cells)}
    {#if cells >= Math.max(1, result.lockedCells) && cells <= MAX_PLACED_CELLS}
      <button class="button" onclick={() => oncount(cells)}>Try {counted(cells, 'cell')}</button>
    {/if}
  {/each}
</div>
