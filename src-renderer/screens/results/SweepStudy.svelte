<script lang="ts">
  import { InputError } from '@shared/base/errors';
  import { parseNumber } from '@shared/base/numbers';
  import { RATE_KPIS } from '@shared/features/results/kpi-columns';
  import { SWEEPS, SWEPT_SETTINGS, type SweptSetting } from '@shared/features/sweep/sweep';
  import { sweepFigures } from '@shared/features/sweep/sweep-figures';
  import type { RateKpis } from '@shared/simulation/kpis/kpis';
  import type { RunInfo } from '@shared/simulation/runs/run-record';
  import { getApp } from '../../state/context';
  import { call } from '../../state/service/client.svelte';
  import ActionButton from '../../ui/controls/ActionButton.svelte';
  import SelectField from '../../ui/fields/SelectField.svelte';
  import FigureCard from '../../views/figures/FigureCard.svelte';
  import { loadWhenDone } from '../../views/runs/finished-run.svelte';
  import ResultsSoFar from '../../views/runs/ResultsSoFar.svelte';
  import RunProgress from '../../views/runs/RunProgress.svelte';
  import StudyEngine from './StudyEngine.svelte';

  const { parent }: { parent: RunInfo } = $props();
  const parentId = $derived(parent.id);
  const app = getApp();
  let setting = $state<SweptSetting>('fairness');
  let valuesText = $derived(SWEEPS[setting].defaultValues.join('; '));
  let kpi = $state<keyof RateKpis>('meanRateMbps');
  let shownId = $state<string | null>(null);
  const sweeps = $derived(app.runs.filter((run) => run.parentId === parentId && run.kind === 'sweep'));
  const running = $derived(sweeps.find(({ state }) => state === 'running'));
  const done = $derived(sweeps.filter(({ state }) => state === 'done'));
  const shown = $derived(done.find(({ id }) => id === shownId) ?? done.at(0));
  const finished = loadWhenDone(() => shown);

  async function start(): Promise<void> {
    const values = valuesText
      .split(/;|,?\s+/)
      .filter((text) => text !== '')
      .map((text) => {
        const value = parseNumber(text);
        if (value === null)
          throw new InputError(`“${text}” is not a number. Separate the values by semicolons.`);
        return value;
      });
    shownId = app.track(await call('runs.startSweep', { parentId, sweep: { setting, values } }));
  }
</script>

<section class="card stack" aria-label="Sweep">
  <div>
    <h2>Sweep</h2>
    <p class="soft small">
      Repeat this run for several values of one setting. Its rates are those of the stress case.
    </p>
  </div>
  <div class="row">
    <SelectField
      bare
      label="Setting to vary"
      bind:value={setting}
      options={SWEPT_SETTINGS.map((each) => [each, SWEEPS[each].axis] as const)}
    />
    <input type="text" class="grow" aria-label="Values" bind:value={valuesText} />
    {#if running}
      <RunProgress run={running} />
    {:else}
      <ActionButton action={start}>Run the sweep</ActionButton>
    {/if}
  </div>
  <StudyEngine subject="the sweep" {parent} study={shown} />
  {#if running}<ResultsSoFar run={running} />{/if}
  {#if shown}
    <div class="row">
      <span class="soft">Show</span>
      <SelectField
        bare
        label="Sweep shown"
        value={shown.id}
        options={done.map(({ id, name }) => [id, name] as const)}
        onchange={(id) => (shownId = id)}
      />
      <SelectField
        bare
        label="Figure charted"
        bind:value={kpi}
        options={RATE_KPIS.map(({ key, label }) => [key, label] as const)}
      />
    </div>
  {/if}
</section>
{#if finished.value?.kind === 'sweep'}
  {@const [curve, tradeOff, table] = sweepFigures(finished.value.input, finished.value.summary, kpi)}
  <div class="two-up">
    <FigureCard figure={curve} />
    <FigureCard figure={tradeOff} />
  </div>
  <FigureCard figure={table} />
{/if}
