<script lang="ts">
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import { getApp } from '../../state/context';
  import Segmented from '../../ui/controls/Segmented.svelte';
  import EmptyState from '../../ui/layout/EmptyState.svelte';
  import Section from '../../ui/layout/Section.svelte';
  import { loadWhenDone } from '../../views/runs/finished-run.svelte';
  import RunList from '../../views/runs/RunList.svelte';
  import UnfinishedRun from '../../views/runs/UnfinishedRun.svelte';
  import PaperForm from './PaperForm.svelte';
  import ProblemForm from './ProblemForm.svelte';
  import StudyResult from './StudyResult.svelte';

  const app = getApp();
  const runs = $derived(app.runs.filter(({ kind }) => kind === 'paper' || kind === 'problem'));
  const shown = $derived(runs.find(({ id }) => id === app.labRunId) ?? runs.at(0));
  const finished = loadWhenDone(() => shown);
  let subject = $state<'paper' | 'problem'>('paper');
</script>

<aside class="sidebar" aria-label="Set-up">
  <div class="stack subject">
    <Segmented
      label="Subject"
      bind:value={subject}
      options={{ paper: 'The paper', problem: 'A problem file' }}
    />
  </div>
  <div hidden={subject !== 'paper'}><PaperForm /></div>
  <div hidden={subject !== 'problem'}><ProblemForm /></div>
  {#if runs.length > 0}<Section title="Lab runs">
      <RunList {runs} shownId={shown?.id} onshow={(id) => (app.labRunId = id)} />
    </Section>{/if}
</aside>
<div class="scroll">
  {#if !shown}
    <EmptyState
      icon={FlaskConical}
      title="Check the solver against its paper"
      text="Ahmed, Dowhuszko and Tirkkonen, “Self-Organizing Algorithms for Interference Coordination in Small Cell Networks”. Press “Quick run” to reproduce its figures and tables, and to see each of its claims beside the measured result."
    />
  {:else if shown.state !== 'done'}
    <UnfinishedRun run={shown} />
  {:else if finished.value && finished.value.kind !== 'floor'}
    <StudyResult study={finished.value} />
  {:else if finished.error}
    <p class="page bad" role="alert">{finished.error}</p>
  {/if}
</div>

<style>
  aside {
    --field-width: 124px;
  }
  .subject {
    padding: 12px 14px 2px;
  }
</style>
