<script lang="ts">
  import ChartSpline from '@lucide/svelte/icons/chart-spline';
  import { getApp } from '../app/context';
  import type { ScenarioDocument } from '../app/scenario-document.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import Section from '../ui/Section.svelte';
  import { loadWhenDone } from './finished-run.svelte';
  import RunList from './RunList.svelte';
  import RunResult from './RunResult.svelte';
  import UnfinishedRun from './UnfinishedRun.svelte';

  const { document }: { document: ScenarioDocument } = $props();
  const app = getApp();
  const shown = $derived(
    app.projectRuns.find(({ id }) => id === app.resultRunId) ??
      app.projectRuns.find(({ scenarioId }) => scenarioId === document.id),
  );
  const finished = loadWhenDone(() => shown);
  const revision = $derived(
    shown?.scenarioId === document.id
      ? document.revision
      : app.project?.scenarios.find(({ id }) => id === shown?.scenarioId)?.revision,
  );
</script>

{#if app.projectRuns.length > 0}
  <nav class="sidebar" aria-label="This project’s runs">
    <Section title="Runs">
      <RunList runs={app.projectRuns} shownId={shown?.id} onshow={(id) => (app.resultRunId = id)} />
    </Section>
  </nav>
{/if}
<div class="scroll">
  {#if !shown}
    <EmptyState
      icon={ChartSpline}
      title="“{document.committed.name}” has not been run yet"
      text="A run scatters users over the zones many times, and works out their rates with and without coordination between the cells."
    >
      <button class="button primary" onclick={() => app.notices.guard(() => app.run(document.id))}>
        Run it now
      </button>
    </EmptyState>
  {:else if shown.state !== 'done'}
    <UnfinishedRun run={shown} />
  {:else if finished.value?.kind === 'floor'}
    {#key finished.value}<RunResult
        run={finished.value}
        outdated={revision !== shown.scenarioRevision}
      />{/key}
  {:else if finished.error}
    <p class="page bad" role="alert">{finished.error}</p>
  {/if}
</div>

<style>
  nav {
    width: 232px;
  }
</style>
