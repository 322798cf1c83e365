<script lang="ts">
  import Sparkles from '@lucide/svelte/icons/sparkles';
  import { PLAN_KIND_INFO, PLAN_KINDS } from '@shared/features/masks/optimise';
  import { subbandsSchema } from '@shared/simulation/strategies/run-settings';
  import { getApp } from '../../../state/context';
  import { getEditor } from '../../../state/editor/editor';
  import ActionButton from '../../../ui/controls/ActionButton.svelte';
  import NumberField from '../../../ui/fields/NumberField.svelte';
  import SelectField from '../../../ui/fields/SelectField.svelte';
  import RunProgress from '../../../views/runs/RunProgress.svelte';
  import { optimiserOf } from './optimiser.svelte';

  const { subbands }: { subbands: number } = $props();
  const app = getApp();
  const optimiser = optimiserOf(getEditor());
  const running = $derived(app.runs.find(({ id, state }) => id === optimiser.runId && state === 'running'));
  const { outcome } = $derived(optimiser);
</script>

<div class="form">
  <SelectField
    label="Kind of plan"
    help="Choose what your cells support. This kind requires {PLAN_KIND_INFO[optimiser.kind].requires}."
    options={PLAN_KINDS.map((kind) => [kind, PLAN_KIND_INFO[kind].name] as const)}
    bind:value={optimiser.kind}
  />
  <NumberField
    label="Sub-bands"
    help="The number of parts that a mask divides each carrier into."
    schema={subbandsSchema}
    value={subbands}
    onchange={(count) => (optimiser.subbands = count)}
  />
  <ActionButton
    primary
    aria-disabled={optimiser.busy}
    title="Find a fixed plan for the zones’ users, and write it into the scenario"
    action={() => optimiser.busy || optimiser.optimise(app, subbands)}
  >
    <Sparkles size={14} />Optimise
  </ActionButton>
</div>
{#if running}<RunProgress run={running} />{/if}
<div role="status" aria-label="Outcome of optimising">
  {#if outcome}
    {@const { run } = outcome}
    <p class="notice small" class:applied={outcome.applied}>
      {outcome.sentences.join(' ')}
      {#if run}<button onclick={() => app.showRun(run)}>See the run</button>{/if}
    </p>
  {/if}
</div>

<style>
  .form {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 96px auto;
    gap: 8px;
    align-items: end;
  }
  .form :global(.field) {
    grid-template-columns: minmax(0, 1fr);
    font-size: 12px;
  }
  .form :global([aria-disabled='true']) {
    opacity: 0.42;
    cursor: default;
  }
  .applied {
    background: var(--accent-wash);
  }
  p button {
    color: var(--accent-ink);
    text-decoration: underline;
  }
</style>
