<script lang="ts">
  import { radioWarnings } from '@shared/features/check/radio-warnings';
  import { NO_VERDICT } from '@shared/features/results/coverage-figures';
  import { engineNotice } from '@shared/features/results/engine';
  import { verdictSummary } from '@shared/features/verdict/verdict-figures';
  import type { Check } from '@shared/simulation/runs/assessment';
  import type { FloorRunRecord } from '@shared/simulation/runs/run-record';
  import { getApp } from '../../state/context';
  import ActionButton from '../../ui/controls/ActionButton.svelte';
  import CheckList from '../../views/verdict/CheckList.svelte';
  import VerdictBadge from '../../views/verdict/VerdictBadge.svelte';

  const { run }: { run: FloorRunRecord } = $props();
  const app = getApp();
  const { assessment } = $derived(run.summary);
  const notice = $derived(engineNotice(run));
  const warnings = $derived(radioWarnings(run.input.scenario));
  const editor = $derived(app.editor?.document.id === run.scenarioId ? app.editor : null);

  async function show({ place, layer }: Check): Promise<void> {
    if (!editor || !place) return;
    // The check panel owns the mark, and removes it on an edit or when it closes.
    editor.view.showsCheck = true;
    editor.navigation.showPlace(place, layer);
    await app.show('plan');
  }
</script>

<section class="card stack" aria-label="Verdict of the run">
  {#if assessment}
    <header class="row">
      <VerdictBadge large verdict={assessment.verdict} />
      <p class="lead grow">{verdictSummary(assessment)}</p>
    </header>
    <CheckList checks={assessment.checks} onshow={editor ? show : undefined} />
  {:else}
    <header class="row">
      <h2 class="grow">{NO_VERDICT}</h2>
      {#if run.scenarioId}
        {@const id = run.scenarioId}
        <ActionButton primary action={() => app.run(id)}>Run again</ActionButton>
      {/if}
    </header>
  {/if}
  {#each warnings as warning (warning)}<p class="notice">{warning}</p>{/each}
  {#if notice}<p class="notice">{notice}</p>{/if}
</section>
