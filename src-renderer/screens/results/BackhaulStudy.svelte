<script lang="ts">
  import { backhaulFigures } from '@shared/features/backhaul/backhaul-figures';
  import type { RunInfo } from '@shared/simulation/runs/run-record';
  import { getApp } from '../../state/context';
  import { call } from '../../state/service/client.svelte';
  import ActionButton from '../../ui/controls/ActionButton.svelte';
  import FigureCard from '../../views/figures/FigureCard.svelte';
  import { loadWhenDone } from '../../views/runs/finished-run.svelte';
  import ResultsSoFar from '../../views/runs/ResultsSoFar.svelte';
  import RunProgress from '../../views/runs/RunProgress.svelte';
  import StudyEngine from './StudyEngine.svelte';

  const { parent }: { parent: RunInfo } = $props();
  const parentId = $derived(parent.id);
  const app = getApp();
  const study = $derived(app.runs.find((run) => run.parentId === parentId && run.kind === 'backhaul'));
  const finished = loadWhenDone(() => study);
</script>

<StudyEngine subject="the backhaul study" {parent} {study} />
{#if finished.value?.kind === 'backhaul'}
  <div class="two-up">
    {#each backhaulFigures(finished.value.input.settings, finished.value.summary) as figure (figure.id)}<FigureCard
        {figure}
      />{/each}
  </div>
{:else}
  <section class="card row" aria-label="Gain against backhaul load">
    <div class="grow">
      <h2>Gain against backhaul load</h2>
      <p class="soft small">
        How much of the gain is left when cells send prices to fewer neighbours, or less often?
      </p>
    </div>
    {#if study?.state === 'running'}
      <RunProgress run={study} />
    {:else}
      <ActionButton action={async () => app.track(await call('runs.startBackhaul', { parentId }))}>
        Measure it
      </ActionButton>
    {/if}
  </section>
  {#if study}<ResultsSoFar run={study} />{/if}
{/if}
