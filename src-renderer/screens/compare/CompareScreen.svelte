<script lang="ts">
  import Columns2 from '@lucide/svelte/icons/columns-2';
  import { MAX_COMPARED_RUNS, type Selection } from '@shared/features/compare/selection';
  import { BASELINE, leadStrategy, strategyEntries } from '@shared/simulation/strategies/strategies';
  import { duplicateScenario } from '../../state/actions/library-actions';
  import { getApp } from '../../state/context';
  import { call } from '../../state/service/client.svelte';
  import ActionButton from '../../ui/controls/ActionButton.svelte';
  import { Loaded } from '../../ui/effects/loaded.svelte';
  import EmptyState from '../../ui/layout/EmptyState.svelte';
  import ExportButtons from '../../views/export/ExportButtons.svelte';
  import RunProgress from '../../views/runs/RunProgress.svelte';
  import ComparisonView from './ComparisonView.svelte';
  import RunPicker from './RunPicker.svelte';
  import SavedComparisons from './SavedComparisons.svelte';

  const app = getApp();
  const scenarios = $derived(app.project?.scenarios ?? []);
  const finished = $derived(app.runs.filter(({ kind, state }) => kind === 'floor' && state === 'done'));
  const scenariosWithoutRun = $derived(
    scenarios.filter(
      ({ id }) =>
        !app.projectRuns.some((run) => run.scenarioId === id && ['done', 'running'].includes(run.state)),
    ),
  );

  /** The planner's choice. The default is the latest run of each scenario, or the last two runs if only one scenario has any, as configured. */
  const selection = $derived.by((): Selection => {
    if (app.compared?.runIds.every((id) => app.runs.some((run) => run.id === id))) return app.compared;
    const latest = scenarios.flatMap(({ id }) => finished.find(({ scenarioId }) => scenarioId === id) ?? []);
    const runs =
      latest.length >= 2
        ? latest.slice(-MAX_COMPARED_RUNS)
        : app.projectRuns
            .filter(({ state }) => state === 'done')
            .slice(0, 2)
            .reverse();
    return { runIds: runs.map(({ id }) => id), strategy: BASELINE };
  });
  const compared = $derived(app.runs.filter(({ id }) => selection.runIds.includes(id)));
  const unfinished = $derived(compared.filter(({ state }) => state !== 'done'));
  // A string is compared by value, so the progress of other runs does not request the same comparison again.
  const selectionJson = $derived(selection.runIds.length >= 2 ? JSON.stringify(selection) : null);
  const ready = $derived(unfinished.length === 0);
  const comparison = new Loaded(() =>
    selectionJson && ready ? call('comparisons.compute', JSON.parse(selectionJson) as Selection) : null,
  );

  /** The last two runs. If there is only one run, it is compared without and with coordination. */
  function firstChoice(): Selection {
    const [last, earlier] = finished;
    if (earlier) return { runIds: [earlier.id, last.id], strategy: BASELINE };
    const lead = leadStrategy(strategyEntries(last.kpis ?? {}).map(([strategy]) => strategy));
    return { runIds: [last.id, last.id], strategies: [BASELINE, lead] };
  }

  async function runAll(): Promise<void> {
    for (const { id } of scenariosWithoutRun) await app.run(id);
  }
</script>

{#snippet runRemaining()}
  <ActionButton primary action={runAll}>
    {scenariosWithoutRun.length === 1
      ? `Run “${scenariosWithoutRun[0].name}”`
      : `Run ${scenariosWithoutRun.length} scenarios`}
  </ActionButton>
{/snippet}

<div class="scroll">
  {#if !selectionJson}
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
      {#if scenariosWithoutRun.length > 0}{@render runRemaining()}{/if}
      {#if scenarios.length === 1}<ActionButton action={() => duplicateScenario(app, scenarios[0].id)}>
          Duplicate the scenario
        </ActionButton>{/if}
      {#if finished.length > 0}<button class="button" onclick={() => (app.compared = firstChoice())}>
          Choose runs and strategies
        </button>{/if}
      <SavedComparisons selection={null} />
    </EmptyState>
  {:else}
    <div class="page" aria-busy={comparison.pending}>
      <header class="row">
        <h1 class="grow">Comparison</h1>
        {#if scenariosWithoutRun.length > 0 && !app.compared}{@render runRemaining()}{/if}
        <SavedComparisons {selection} />
        <ExportButtons {...selection} />
      </header>
      <RunPicker
        {selection}
        strategies={comparison.value?.strategies ?? []}
        candidates={[...finished, ...unfinished]}
        onchange={(chosen) => (app.compared = chosen)}
      />
      {#each unfinished as run (run.id)}
        <div class="card row">
          <b class="grow clipped">{run.name}</b>
          {#if run.state === 'running'}<RunProgress {run} />{:else}
            <ActionButton action={async () => app.onRunChange(await call('runs.resume', { id: run.id }))}>
              Resume
            </ActionButton>
          {/if}
        </div>
      {/each}
      {#if comparison.pending}
        <p class="notice" role="status">
          Comparing…{comparison.value ? ' The faded figures are those of the previous choice.' : ''}
        </p>
      {:else if comparison.error}
        <p class="bad" role="alert">{comparison.error}</p>
      {/if}
      {#if comparison.value}
        <div class="figures" inert={comparison.pending}>
          <ComparisonView comparison={comparison.value} onextend={() => (app.compared = selection)} />
        </div>
      {/if}
    </div>
  {/if}
</div>

<style>
  .figures {
    display: flex;
    flex-direction: column;
    gap: 16px;
  }
  .figures[inert] {
    opacity: 0.35;
  }
</style>
