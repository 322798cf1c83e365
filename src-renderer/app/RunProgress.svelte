<script lang="ts">
  import { formatDuration } from '@shared/presentation/format';
  import { remainingMs, type RunInfo } from '@shared/runs';
  import { call } from './client.svelte';
  import { getApp } from './context';

  const { run }: { run: RunInfo } = $props();
  const app = getApp();
  const leftMs = $derived(remainingMs(run));
</script>

<div class="row">
  <div class="meter small soft">
    <span>{run.partsDone} of {run.parts}{leftMs ? ` · ${formatDuration(leftMs)} left` : ''}</span>
    <progress aria-label="Progress of “{run.name}”" max={run.parts} value={run.partsDone}></progress>
  </div>
  <button class="button" onclick={() => app.notices.guard(() => call('runs.cancel', { id: run.id }))}>
    Cancel
  </button>
</div>

<style>
  .meter {
    display: grid;
    width: 140px;
    line-height: 1.3;
    text-align: left;
    white-space: nowrap;
  }
  progress {
    width: 100%;
    height: 10px;
  }
</style>
