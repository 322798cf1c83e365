<script lang="ts">
  import { recomputedNotice } from '@shared/features/results/engine';
  import { planTables } from '@shared/features/results/static-figures';
  import { verdictSummary } from '@shared/features/verdict/verdict-figures';
  import { LIMITS } from '@shared/model/limits';
  import type { FloorRunRecord } from '@shared/simulation/runs/run-record';
  import { applyPlan, isPresentPlan } from '@shared/simulation/static-plan/power-plan';
  import { STRATEGY_INFO, type Strategy } from '@shared/simulation/strategies/strategies';
  import { getApp } from '../../state/context';
  import { call } from '../../state/service/client.svelte';
  import ActionButton from '../../ui/controls/ActionButton.svelte';
  import FigureCard from '../../views/figures/FigureCard.svelte';
  import DifferenceMap from '../../views/maps/DifferenceMap.svelte';
  import VerdictBadge from '../../views/verdict/VerdictBadge.svelte';

  const { run, strategy }: { run: FloorRunRecord; strategy: Strategy } = $props();
  const app = getApp();
  const { scenario } = $derived(run.input);
  const info = $derived(STRATEGY_INFO[strategy]);
  const planName = $derived(info.name.toLowerCase());
  const plan = $derived(run.summary.strategies[strategy]?.plan);
  const assessment = $derived(run.summary.strategies[strategy]?.mapped?.assessment);
  const mapNotice = $derived(recomputedNotice('this map', [run]));
  const changesNothing = $derived(plan && isPresentPlan(scenario, plan));
  const planned = $derived(plan && !changesNothing ? applyPlan(scenario, plan) : null);

  /** Copies the scenario as the run froze it, since the plan was made for that version. */
  async function apply(id: string): Promise<void> {
    const name = `${scenario.name}, ${planName}`.slice(0, LIMITS.nameLength);
    await app.open(async () => {
      const copy = await call('scenarios.duplicate', { id, name });
      await call('scenarios.save', { id: copy.id, revision: copy.revision, scenario: { ...planned, name } });
      return call('scenarios.get', { id: copy.id });
    });
    app.notices.showInfo(`You are now editing “${name}”.`);
  }

  async function runWithPlan(id: string): Promise<void> {
    await app.setRunSettings({ strategies: [...(app.project?.runSettings.strategies ?? []), strategy] });
    await app.run(id);
  }
</script>

<section class="card row" aria-label={info.name}>
  <div class="grow">
    <h2>{info.name}</h2>
    <p class="soft small">
      {info.does} It requires only {info.requires.toLowerCase()}.
    </p>
    {#if changesNothing}
      <p>The {planName} keeps the present powers, so there is nothing to apply.</p>
    {:else if assessment}
      <p>With the {planName}: <VerdictBadge verdict={assessment.verdict} /> {verdictSummary(assessment)}</p>
    {/if}
  </div>
  {#if run.scenarioId}
    {@const id = run.scenarioId}
    {#if planned}
      <ActionButton primary action={() => apply(id)}>Apply to a copy</ActionButton>
    {:else if !plan}
      <ActionButton action={() => runWithPlan(id)}>
        Run with a {planName}
      </ActionButton>
    {/if}
  {/if}
</section>
{#each planTables(run, strategy) as figure (figure.id)}<FigureCard {figure} />{/each}
{#if planned && mapNotice}<p class="notice">{mapNotice}</p>{/if}
{#if planned}<DifferenceMap
    title="What the {planName} changes"
    baseline="now"
    before={scenario}
    after={planned}
  />{/if}
