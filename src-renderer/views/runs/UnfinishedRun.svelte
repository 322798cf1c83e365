<script lang="ts">
  import CirclePause from '@lucide/svelte/icons/circle-pause';
  import Hourglass from '@lucide/svelte/icons/hourglass';
  import { isOfOtherEngine } from '@shared/features/results/engine';
  import type { RunInfo } from '@shared/simulation/runs/run-record';
  import { call } from '../../state/service/client.svelte';
  import ActionButton from '../../ui/controls/ActionButton.svelte';
  import EmptyState from '../../ui/layout/EmptyState.svelte';
  import ResultsSoFar from './ResultsSoFar.svelte';
  import RunProgress from './RunProgress.svelte';

  const { run }: { run: RunInfo } = $props();
</script>

{#if run.state === 'running'}
  <EmptyState
    icon={Hourglass}
    title="Running “{run.name}”"
    text="{run.live?.plannedShare
      ? 'The search for the static plan comes first. Figures appear when the first drops are done. '
      : ''}You can go on working meanwhile."
  >
    <RunProgress {run} />
  </EmptyState>
  <ResultsSoFar {run} />
{:else}
  <EmptyState
    icon={CirclePause}
    title={run.state === 'failed' ? 'This run failed' : `This run was ${run.state}`}
    text={run.error ??
      `${run.partsDone} of its ${run.parts} ${run.kind === 'floor' ? 'drops' : 'parts'} are done and kept.`}
  >
    {#if isOfOtherEngine(run)}
      <p class="notice">
        It was started by engine {run.engineVersion}, so it cannot be resumed. Start a new run.
      </p>
    {:else}
      <ActionButton primary action={() => call('runs.resume', { id: run.id })}>Resume</ActionButton>
    {/if}
  </EmptyState>
{/if}
