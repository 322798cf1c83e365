<script lang="ts">
  import { describeProgress } from '@shared/features/results/progress';
  import type { RunInfo } from '@shared/simulation/runs/run-record';
  import { call } from '../../state/service/client.svelte';
  import ActionButton from '../../ui/controls/ActionButton.svelte';

  const { run }: { run: RunInfo } = $props();
  const share = $derived(run.live?.plannedShare || run.partsDone / run.parts);
</script>

<div class="row">
  <div class="meter small soft">
    <span>{describeProgress(run).join(' · ')}</span>
    <progress aria-label="Progress of “{run.name}”" value={share}></progress>
  </div>
  <ActionButton action={() => call('runs.cancel', { id: run.id })}>Cancel</ActionButton>
</div>

<style>
  .meter {
    display: grid;
    min-width: 140px;
    line-height: 1.3;
    text-align: left;
    white-space: nowrap;
  }
  progress {
    width: 100%;
    margin-top: 2px;
  }
</style>
