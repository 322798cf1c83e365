<script lang="ts">
  import { staticTables } from '@shared/features/results/static-figures';
  import { LIMITS } from '@shared/model/limits';
  import type { FloorRunRecord } from '@shared/simulation/runs/run-record';
  import { applyPlan } from '@shared/simulation/strategies/power-plan';
  import { getApp } from '../../state/context';
  import { call } from '../../state/service/client.svelte';
  import FigureCard from '../../views/figures/FigureCard.svelte';
  import DifferenceMap from '../../views/maps/DifferenceMap.svelte';

  const { run }: { run: FloorRunRecord } = $props();
  const app = getApp();
  const { scenario } = $derived(run.input);
  const plan = $derived(run.summary.strategies.static?.plan);
  const planned = $derived(plan && applyPlan(scenario, plan));

  /** The copy is of the scenario as it was run, since that is what the plan was made for. */
  async function apply(id: string): Promise<void> {
    const name = `${scenario.name}, static plan`.slice(0, LIMITS.nameLength);
    await app.open(async () => {
      const copy = await call('scenarios.duplicate', { id, name });
      await call('scenarios.save', { id: copy.id, revision: copy.revision, scenario: { ...planned, name } });
      return call('scenarios.get', { id: copy.id });
    });
    app.notices.showInfo(`You are now editing “${name}”.`);
  }

  async function runWithPlan(id: string): Promise<void> {
    await app.setRunSettings({ strategies: [...(app.project?.runSettings.strategies ?? []), 'static'] });
    await app.run(id);
  }
</script>

<section class="card row" aria-label="Static plan">
  <div class="grow">
    <h2>Static plan</h2>
    <p class="soft small">
      One fixed power for each cell and carrier, which today’s cells accept. It keeps the coverage targets.
    </p>
  </div>
  {#if run.scenarioId}
    {@const id = run.scenarioId}
    {#if planned}
      <button class="button primary" onclick={() => app.notices.guard(() => apply(id))}>
        Apply to a copy
      </button>
    {:else}
      <button class="button" onclick={() => app.notices.guard(() => runWithPlan(id))}>
        Run with a static plan
      </button>
    {/if}
  {/if}
</section>
{#each staticTables(run) as figure (figure.id)}<FigureCard {figure} />{/each}
{#if planned}<DifferenceMap
    title="What the static plan changes"
    baseline="now"
    before={scenario}
    after={planned}
  />{/if}
