<script lang="ts">
  import { InputError } from '@shared/base/errors';
  import { describeBreach, withRunPlan } from '@shared/features/masks/run-plan';
  import { recomputedNotice } from '@shared/features/results/engine';
  import { requirementOf, requiringStrategy } from '@shared/features/results/headline';
  import {
    describePlanEffects,
    planFigures,
    planHeading,
    planSettingTables,
  } from '@shared/features/results/static-figures';
  import { verdictSummary } from '@shared/features/verdict/verdict-figures';
  import { hasMasks } from '@shared/link/subbands';
  import { LIMITS } from '@shared/model/limits';
  import type { FloorRunRecord } from '@shared/simulation/runs/run-record';
  import { STRATEGY_INFO, type Strategy } from '@shared/simulation/strategies/strategies';
  import { applyRunPlan } from '../../state/actions/apply-plan';
  import { getApp } from '../../state/context';
  import { call } from '../../state/service/client.svelte';
  import ActionButton from '../../ui/controls/ActionButton.svelte';
  import FigureCard from '../../views/figures/FigureCard.svelte';
  import DifferenceMap from '../../views/maps/DifferenceMap.svelte';
  import MaskCard from '../../views/masks/MaskCard.svelte';
  import VerdictBadge from '../../views/verdict/VerdictBadge.svelte';

  const { run, strategy }: { run: FloorRunRecord; strategy: Strategy } = $props();
  const app = getApp();
  const { scenario } = $derived(run.input);
  const info = $derived(STRATEGY_INFO[strategy]);
  const planName = $derived(info.name.toLowerCase());
  const plan = $derived(run.summary.strategies[strategy]?.plan);
  const assessment = $derived(run.summary.strategies[strategy]?.mapped?.assessment);
  const mapNotice = $derived(recomputedNotice('this map', [run]));
  const planned = $derived(withRunPlan(run, strategy));
  const breach = $derived(describeBreach(run, strategy));
  const masked = $derived(planned && hasMasks(planned) ? planned : null);
  const figures = $derived(
    planFigures(run, strategy, () => (planned ? planSettingTables(run, strategy) : [])),
  );
  const isOpen = $derived(
    app.editor?.document.id === run.scenarioId &&
      app.runs.some(({ id, outdated }) => id === run.id && !outdated),
  );

  async function apply(): Promise<void> {
    if (!(await applyRunPlan(app, run, strategy)))
      throw new InputError('The scenario has been edited since this run. Apply the plan to a copy instead.');
    if (app.editor) app.editor.view.showsMasks = true;
    await app.show('plan');
    app.notices.showInfo(`The scenario now has the ${planName}. Undo takes it out again.`);
  }

  /** Copies the scenario as the run froze it, since the plan was made for that version. */
  async function applyToCopy(id: string): Promise<void> {
    const name = `${scenario.name}, ${planName}`.slice(0, LIMITS.nameLength);
    await app.open(async () => {
      const copy = await call('scenarios.duplicate', { id, name });
      await call('scenarios.save', { id: copy.id, revision: copy.revision, scenario: { ...planned, name } });
      return call('scenarios.get', { id: copy.id });
    });
    app.notices.showInfo(`You are now editing “${name}”.`);
  }

  async function runWithPlan(id: string): Promise<void> {
    await app.setRunSettings({ strategies: [...(app.project?.runSettings.strategies ?? []), strategy] });
    await app.run(id);
  }
</script>

<section class="card row" aria-label={info.name}>
  <div class="grow">
    <h2>{info.name}</h2>
    <p class="soft small">
      {info.does} It requires {requirementOf(requiringStrategy(run, strategy))}.
    </p>
    {#if plan && !planned}
      <p>The {planName} keeps the present settings, so there is nothing to apply.</p>
    {:else if assessment}
      <p>With the {planName}: <VerdictBadge verdict={assessment.verdict} /> {verdictSummary(assessment)}</p>
      <p>{describePlanEffects(run, strategy)}</p>
    {/if}
    {#if breach}<p class="bad">{breach} It cannot be applied.</p>{/if}
  </div>
  {#if run.scenarioId}
    {@const id = run.scenarioId}
    {#if planned && !breach}
      <ActionButton primary={!isOpen} action={() => applyToCopy(id)}>Apply to a copy</ActionButton>
      {#if isOpen}<ActionButton primary action={apply}>Apply</ActionButton>{/if}
    {:else if !plan}
      <ActionButton action={() => runWithPlan(id)}>
        Run with a {planName}
      </ActionButton>
    {/if}
  {/if}
</section>
{#if masked}<MaskCard scenario={masked} title="{planHeading(strategy).title} by sub-band" />{/if}
{#each figures as figure (figure.id)}<FigureCard {figure} />{/each}
{#if planned && mapNotice}<p class="notice">{mapNotice}</p>{/if}
{#if planned}<DifferenceMap
    title="What the {planName} changes"
    baseline="now"
    before={scenario}
    after={planned}
  />{/if}
