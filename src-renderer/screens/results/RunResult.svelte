<script lang="ts">
  import { counted, formatDuration, formatMoment } from '@shared/base/format';
  import { assumptionTable } from '@shared/features/results/assumptions';
  import { fairnessName } from '@shared/features/results/fairness-presets';
  import { runHeadline } from '@shared/features/results/headline';
  import { runConvergenceChart, runRateChart } from '@shared/features/results/run-charts';
  import {
    demandTable,
    estimationTable,
    kpiTable,
    powerTable,
    strategyTable,
  } from '@shared/features/results/run-tables';
  import { targetTable } from '@shared/features/targets/target-figures';
  import { allCells } from '@shared/model/queries';
  import type { FloorRunRecord, RunInfo } from '@shared/simulation/runs/run-record';
  import {
    hasBaselines,
    leadStrategy,
    STRATEGIES,
    STRATEGY_INFO,
  } from '@shared/simulation/strategies/strategies';
  import SelectField from '../../ui/fields/SelectField.svelte';
  import ExportButtons from '../../views/export/ExportButtons.svelte';
  import FigureCard from '../../views/figures/FigureCard.svelte';
  import RunActions from '../../views/runs/RunActions.svelte';
  import BackhaulStudy from './BackhaulStudy.svelte';
  import PriceView from './PriceView.svelte';
  import RunBreakdown from './RunBreakdown.svelte';
  import StaticPlan from './StaticPlan.svelte';
  import SweepStudy from './SweepStudy.svelte';

  /** `run` is loaded once, while `info` follows later renames and edits of the scenario. */
  const { run, info }: { run: FloorRunRecord; info: RunInfo } = $props();
  const { settings, scenario } = $derived(run.input);
  const tables = $derived(
    [targetTable(run.summary.targets), demandTable(run), estimationTable(run)].filter(
      (table) => table !== null,
    ),
  );
  let strategy = $derived(leadStrategy(settings.strategies));
</script>

{#snippet strategyChoice(label: string)}
  <SelectField
    bare
    {label}
    bind:value={strategy}
    options={settings.strategies.map((each) => [each, STRATEGY_INFO[each].name] as const)}
  />
{/snippet}

<div class="page">
  <header class="row">
    <div class="grow">
      <h1>{info.name}</h1>
      <p class="soft">
        {formatMoment(run.createdAt)} · {counted(settings.drops, 'drop')} in {formatDuration(run.elapsedMs)} · {fairnessName(
          settings.alpha,
        )}
      </p>
    </div>
    <ExportButtons runIds={[run.id]} {strategy} />
    <RunActions run={info} label="Actions for this run" />
  </header>
  {#if info.note}<p class="note">{info.note}</p>{/if}
  {#if info.outdated}<p class="notice">
      The scenario has been edited since this run. The results are for the scenario as it was then.
    </p>{/if}
  <p class="lead">{runHeadline(run)}</p>
  <FigureCard figure={kpiTable(run)} />
  <div class="two-up">
    <FigureCard figure={runRateChart(run)} />
    <FigureCard figure={runConvergenceChart(run)} />
  </div>
  {#each STRATEGIES.filter(hasBaselines) as planned (planned)}
    {#if allCells(scenario).length > 1 || settings.strategies.includes(planned)}
      <StaticPlan {run} strategy={planned} />
    {/if}
  {/each}
  {#each tables as figure (figure.id)}<FigureCard {figure} />{/each}
  <RunBreakdown {run} {strategy} {strategyChoice} />
  <FigureCard figure={powerTable(run, strategy)}>
    {#snippet controls()}
      {@render strategyChoice('Strategy of the power table')}
    {/snippet}
  </FigureCard>
  <FigureCard figure={strategyTable(run)} />
  {#if allCells(scenario).length > 1}
    <PriceView {run} />
    <BackhaulStudy parentId={run.id} />
  {/if}
  <SweepStudy parentId={run.id} />
  <FigureCard figure={assumptionTable(run)} />
</div>

<style>
  .note {
    padding-left: 10px;
    border-left: 3px solid var(--line-strong);
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>
