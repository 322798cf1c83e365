<script lang="ts">
  import Columns2 from '@lucide/svelte/icons/columns-2';
  import { MOST_COMPARED_RUNS } from '@shared/comparisons';
  import { STRATEGY_INFO, type Strategy } from '@shared/planning/strategies';
  import {
    comparisonRateChart,
    comparisonTable,
    sharedStrategies,
    verdict,
  } from '@shared/presentation/comparison-figures';
  import { leadStrategy } from '@shared/presentation/run-figures';
  import { call } from '../app/client.svelte';
  import { getApp } from '../app/context';
  import { duplicateScenario } from '../app/library-actions';
  import ExportButtons from '../results/ExportButtons.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import FigureCard from '../ui/FigureCard.svelte';
  import { Loaded } from '../ui/loaded.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import MapsSideBySide from './MapsSideBySide.svelte';
  import RunPicker from './RunPicker.svelte';

  const app = getApp();
  const scenarios = $derived(app.project?.scenarios ?? []);
  const finished = $derived(app.runs.filter(({ kind, state }) => kind === 'floor' && state === 'done'));
  const unrun = $derived(
    scenarios.filter(
      ({ id }) =>
        !app.projectRuns.some((run) => run.scenarioId === id && ['done', 'running'].includes(run.state)),
    ),
  );

  /** The planner's choice, or else the latest run of each scenario, or else the last two of the only one. */
  const runIds = $derived.by(() => {
    const chosen = app.compared?.runIds.filter((id) => finished.some((run) => run.id === id)) ?? [];
    if (chosen.length >= 2) return chosen;
    const latest = scenarios.flatMap(({ id }) => finished.find(({ scenarioId }) => scenarioId === id) ?? []);
    const runs =
      latest.length >= 2
        ? latest.slice(-MOST_COMPARED_RUNS)
        : app.projectRuns
            .filter(({ state }) => state === 'done')
            .slice(0, 2)
            .reverse();
    return runs.map(({ id }) => id);
  });
  // A string, so that progress of other runs does not ask for the same comparison again.
  const wanted = $derived(runIds.length >= 2 ? runIds.join(' ') : null);
  const comparison = new Loaded(() =>
    wanted ? call('comparisons.compute', { runIds: wanted.split(' ') }) : null,
  );

  let chosenStrategy = $state<Strategy | null>(null);
  const strategies = $derived(sharedStrategies(comparison.value?.runs ?? []));
  const strategy = $derived(
    chosenStrategy && strategies.includes(chosenStrategy) ? chosenStrategy : leadStrategy(strategies),
  );

  async function runAll(): Promise<void> {
    for (const { id } of unrun) await app.run(id);
  }
</script>

{#snippet runRest()}
  <button class="button primary" onclick={() => app.notices.guard(runAll)}>
    {unrun.length === 1 ? `Run “${unrun[0].name}”` : `Run ${unrun.length} scenarios`}
  </button>
{/snippet}

<div class="scroll">
  {#if !wanted}
    {@const waiting = app.projectRuns.some(({ state }) => state === 'running')}
    <EmptyState
      icon={Columns2}
      title="Two runs are needed to compare"
      text={waiting
        ? 'The comparison appears when the runs are done.'
        : scenarios.length > 1
          ? 'Run this project’s scenarios to see them side by side.'
          : 'Duplicate the scenario, change it, and run both.'}
    >
      {#if unrun.length > 0}{@render runRest()}{/if}
      {#if scenarios.length === 1}<button
          class="button"
          onclick={() => app.notices.guard(() => duplicateScenario(app, scenarios[0].id))}
        >
          Duplicate the scenario
        </button>{/if}
      {#if finished.length >= 2}<button
          class="button"
          onclick={() => (app.compared = { runIds: finished.slice(0, 2).map(({ id }) => id) })}
        >
          Use other projects’ runs
        </button>{/if}
    </EmptyState>
  {:else}
    <div class="page" aria-busy={comparison.pending}>
      <header class="row">
        <h1 class="grow">Comparison</h1>
        {#if unrun.length > 0 && !app.compared}{@render runRest()}{/if}
        {#if comparison.value}<Segmented
            label="Strategy"
            value={strategy}
            options={strategies.map(
              (each) => [each, STRATEGY_INFO[each].name, STRATEGY_INFO[each].does] as const,
            )}
            onchange={(chosen) => (chosenStrategy = chosen)}
          />{/if}
        <ExportButtons {runIds} {strategy} />
      </header>
      <RunPicker {runIds} candidates={finished} onchange={(ids) => (app.compared = { runIds: ids })} />
      {#if comparison.value}
        <p class="lead">{verdict(comparison.value)}</p>
        <MapsSideBySide runs={comparison.value.runs} />
        <FigureCard figure={comparisonTable(comparison.value)} />
        <FigureCard figure={comparisonRateChart(comparison.value)} />
      {:else}
        <p class={comparison.error ? 'bad' : 'soft'}>{comparison.error ?? 'Comparing…'}</p>
      {/if}
    </div>
  {/if}
</div>
