<script lang="ts">
  import type { ProjectInfo } from '@shared/protocol/api';
  import type { RunInfo } from '@shared/simulation/runs/run-record';
  import { getApp } from '../../state/context';
  import Section from '../../ui/layout/Section.svelte';
  import RunList from '../../views/runs/RunList.svelte';
  import QueueDialog from './QueueDialog.svelte';

  const { project, shownId }: { project: ProjectInfo; shownId?: string } = $props();
  const app = getApp();
  let queueing = $state(false);

  function historyOf(id: string): RunInfo[] {
    return app.projectRuns
      .filter(({ scenarioId }) => scenarioId === id)
      .sort((a, b) => Number(b.pinned) - Number(a.pinned));
  }
</script>

<nav class="sidebar" aria-label="This project’s runs">
  <Section title="Runs">
    {#if project.scenarios.length > 1}
      <button class="button" onclick={() => (queueing = true)}>Run several…</button>
    {/if}
    <ul class="stack" aria-label="Runs">
      {#each project.scenarios as { id, name } (id)}
        {@const runs = historyOf(id)}
        <li>
          <h4 class="soft small clipped" title={name}>{name}</h4>
          {#if runs.length > 0}
            <RunList {runs} {shownId} heading={name} onshow={(runId) => (app.resultRunId = runId)} />
          {:else}
            <p class="soft small">No runs yet</p>
          {/if}
        </li>
      {/each}
    </ul>
  </Section>
</nav>
{#if queueing}<QueueDialog {project} onclose={() => (queueing = false)} />{/if}

<style>
  nav {
    width: 248px;
  }
  h4 {
    margin: 6px 0 4px;
    padding-bottom: 3px;
    border-bottom: 1px solid var(--line);
    font-weight: 620;
  }
</style>
