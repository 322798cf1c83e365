<script lang="ts">
  import ChartSpline from '@lucide/svelte/icons/chart-spline';
  import { getApp } from '../../state/context';
  import type { ScenarioDocument } from '../../state/editor/scenario-document.svelte';
  import ActionButton from '../../ui/controls/ActionButton.svelte';
  import EmptyState from '../../ui/layout/EmptyState.svelte';
  import { loadWhenDone } from '../../views/runs/finished-run.svelte';
  import UnfinishedRun from '../../views/runs/UnfinishedRun.svelte';
  import RunHistory from './RunHistory.svelte';
  import RunResult from './RunResult.svelte';

  const { document }: { document: ScenarioDocument } = $props();
  const app = getApp();
  const shown = $derived(
    app.projectRuns.find(({ id }) => id === app.resultRunId) ??
      app.projectRuns.find(({ scenarioId }) => scenarioId === document.id),
  );
  const finished = loadWhenDone(() => shown);

  $effect(() => {
    // Any saved edit can make a run outdated, and an undo can make it current again.
    void document.revision;
    void app.notices.guard(() => app.markOutdatedRuns());
  });
</script>

{#if app.project}<RunHistory project={app.project} shownId={shown?.id} />{/if}
<div class="scroll">
  {#if !shown}
    <EmptyState
      icon={ChartSpline}
      title="“{document.committed.name}” has not been run yet"
      text="A run places users at random in the zones many times, and computes their rates with and without coordination between the cells."
    >
      <ActionButton primary action={() => app.run(document.id)}>Run it now</ActionButton>
    </EmptyState>
  {:else if shown.state !== 'done'}
    <UnfinishedRun run={shown} />
  {:else if finished.value?.kind === 'floor' && finished.value.id === shown.id}
    {#key finished.value}<RunResult run={finished.value} info={shown} />{/key}
  {:else if finished.error}
    <p class="page bad" role="alert">{finished.error}</p>
  {/if}
</div>
