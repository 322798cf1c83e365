<script lang="ts">
  import { counted, formatMoment, formatRate } from '@shared/base/format';
  import type { ScenarioInfo } from '@shared/protocol/api';
  import { leadStrategy, STRATEGY_INFO, strategyEntries } from '@shared/simulation/strategies/strategies';
  import { getApp } from '../../state/context';
  import ScenarioActions from './ScenarioActions.svelte';
  import Thumbnail from './Thumbnail.svelte';

  const { scenario }: { scenario: ScenarioInfo } = $props();
  const app = getApp();
  const { cells, users, floors } = $derived(scenario);
  const run = $derived(app.runs.find(({ scenarioId, kpis }) => scenarioId === scenario.id && kpis));
  const strategy = $derived(leadStrategy(strategyEntries(run?.kpis ?? {}).map(([name]) => name)));
  const kpis = $derived(run?.kpis?.[strategy]);
</script>

<article class="card">
  <button
    class="open"
    aria-label="Open “{scenario.name}”"
    onclick={() => app.notices.guard(() => app.openScenario(scenario.id))}
    title={kpis && `Rates from the latest run: ${STRATEGY_INFO[strategy].name}`}
  ></button>
  <Thumbnail thumbnail={scenario.thumbnail} />
  <h3 class="clipped">{scenario.name}</h3>
  <p class="soft small">{counted(cells, 'cell')} · {counted(users, 'user')} · {counted(floors, 'floor')}</p>
  <p class="small">
    {#if kpis}
      Fair <b>{formatRate(kpis.fairRateMbps)}</b> · edge <b>{formatRate(kpis.edgeRateMbps)}</b> Mbit/s
      {#if run?.outdated}<span class="soft">(edited since the run)</span>{/if}
    {:else}
      <span class="soft">Not run yet · {formatMoment(scenario.updatedAt)}</span>
    {/if}
  </p>
  <div><ScenarioActions label="Actions for “{scenario.name}”" {scenario} /></div>
</article>

<style>
  article {
    position: relative;
    padding: 0 0 12px;
    overflow: hidden;
  }
  article:hover {
    border-color: var(--line-strong);
    box-shadow: var(--shadow);
  }
  .open {
    position: absolute;
    inset: 0;
    border-radius: inherit;
    outline-offset: -2px;
  }
  h3 {
    padding: 10px 44px 0 12px;
  }
  p {
    padding: 0 12px;
  }
  div {
    position: absolute;
    right: 4px;
    bottom: 42px;
  }
</style>
