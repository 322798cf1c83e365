<script lang="ts">
  import { counted, formatDuration, formatMoment } from '@shared/base/format';
  import { DESIGN_MASKS, maskTable } from '@shared/features/masks/mask-figures';
  import { assumptionTable } from '@shared/features/results/assumptions';
  import { capacityTables } from '@shared/features/results/capacity-figures';
  import { coverageTables } from '@shared/features/results/coverage-figures';
  import { engineMark, isOfOtherEngine } from '@shared/features/results/engine';
  import { fairnessName } from '@shared/features/results/fairness-presets';
  import { runHeadline, upsideHeadline } from '@shared/features/results/headline';
  import { runConvergenceChart, runRateChart } from '@shared/features/results/run-charts';
  import {
    demandTable,
    estimationTable,
    kpiTable,
    powerTable,
    strategyTable,
    stressTable,
  } from '@shared/features/results/run-tables';
  import type { Table } from '@shared/figures/figures';
  import { hasMasks } from '@shared/link/subbands';
  import { allCells } from '@shared/model/queries';
  import type { FloorRunRecord, RunInfo } from '@shared/simulation/runs/run-record';
  import {
    BASELINE,
    hasBaselines,
    STRATEGIES,
    STRATEGY_INFO,
    type Strategy,
  } from '@shared/simulation/strategies/strategies';
  import SelectField from '../../ui/fields/SelectField.svelte';
  import ExportButtons from '../../views/export/ExportButtons.svelte';
  import FigureCard from '../../views/figures/FigureCard.svelte';
  import MaskCard from '../../views/masks/MaskCard.svelte';
  import RunActions from '../../views/runs/RunActions.svelte';
  import BackhaulStudy from './BackhaulStudy.svelte';
  import Ladder from './Ladder.svelte';
  import PriceView from './PriceView.svelte';
  import RunBreakdown from './RunBreakdown.svelte';
  import RunVerdict from './RunVerdict.svelte';
  import SlotCheck from './SlotCheck.svelte';
  import StaticPlan from './StaticPlan.svelte';
  import SweepStudy from './SweepStudy.svelte';

  /** `run` is loaded once, while `info` follows later renames and edits of the scenario. */
  const { run, info }: { run: FloorRunRecord; info: RunInfo } = $props();
  const { settings, scenario } = $derived(run.input);
  const { assessment } = $derived(run.summary);
  const hasNeighbours = $derived(allCells(scenario).length > 1);
  const upside = $derived(upsideHeadline(run));
  let strategy = $state<Strategy>(BASELINE);
  let showsDetails = $state(false);
</script>

{#snippet cards(tables: (Table | null)[])}
  {#each tables.filter((table) => table !== null) as figure (figure.id)}<FigureCard {figure} />{/each}
{/snippet}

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
        {[
          formatMoment(run.createdAt),
          `${counted(settings.drops, 'drop')} in ${formatDuration(run.elapsedMs)}`,
          fairnessName(settings.alpha),
          engineMark(run),
        ]
          .filter(Boolean)
          .join(' · ')}
      </p>
    </div>
    <ExportButtons runIds={[run.id]} {strategy} />
    <RunActions run={info} label="Actions for this run" />
  </header>
  {#if info.note}<p class="note">{info.note}</p>{/if}
  {#if info.outdated}<p class="notice">
      The scenario has been edited since this run. The results are for the scenario as it was then.
    </p>{/if}
  <RunVerdict {run} />
  {@render cards(coverageTables(scenario, run.summary))}

  <h2 class="part">Capacity</h2>
  <p class="lead">{runHeadline(run)}</p>
  {@render cards([
    ...capacityTables(scenario, assessment?.capacity),
    stressTable(run),
    assessment ? null : demandTable(run),
  ])}
  <RunBreakdown {run} {strategy} {strategyChoice} />
  {#if hasMasks(scenario)}
    <MaskCard {scenario} title="{DESIGN_MASKS.title} by sub-band" />
    <FigureCard figure={maskTable(scenario, DESIGN_MASKS)} />
  {/if}

  <h2 class="part">Coordination: the upside</h2>
  {#if upside}<p class="lead">{upside}</p>{/if}
  <Ladder {run} />
  <SlotCheck {run} />
  {#each STRATEGIES.filter(hasBaselines) as planned (planned)}
    {#if hasNeighbours || settings.strategies.includes(planned)}
      <StaticPlan {run} strategy={planned} />
    {/if}
  {/each}

  <h2 class="part">Further study</h2>
  <SweepStudy parent={run} />
  <details bind:open={showsDetails}>
    <summary class="card">Advanced: all strategies, powers, convergence, signalling and prices</summary>
    {#if showsDetails}
      <div class="details">
        <FigureCard figure={kpiTable(run)} />
        <FigureCard figure={runRateChart(run)} />
        {@render cards([estimationTable(run), assessment ? demandTable(run) : null])}
        <FigureCard figure={powerTable(run, strategy)}>
          {#snippet controls()}
            {@render strategyChoice('Strategy of the power table')}
          {/snippet}
        </FigureCard>
        <FigureCard figure={runConvergenceChart(run)} />
        <FigureCard figure={strategyTable(run)} />
        {#if hasNeighbours}
          {#if isOfOtherEngine(run)}
            <p class="notice">
              The prices between cells are not stored, and today’s engine would give other ones. Run the
              scenario again to see them.
            </p>
          {:else}
            <PriceView {run} />
          {/if}
          <BackhaulStudy parent={run} />
        {/if}
      </div>
    {/if}
  </details>
  <FigureCard figure={assumptionTable(run)} />
</div>

<style>
  .part {
    margin: 14px 0 -8px;
    font-size: 17px;
  }
  summary {
    cursor: pointer;
    font-size: 15px;
    font-weight: 620;
  }
  .details {
    display: flex;
    flex-direction: column;
    gap: 16px;
    margin-top: 16px;
  }
  .note {
    padding-left: 10px;
    border-left: 3px solid var(--line-strong);
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>
