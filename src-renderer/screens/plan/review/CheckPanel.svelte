<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { tick } from 'svelte';
  import { formatArea } from '@shared/base/lengths';
  import type { LayerId } from '@shared/coverage/layers/layer';
  import { MIN_AREA_M2 } from '@shared/features/check/area-checks';
  import { radioWarnings } from '@shared/features/check/radio-warnings';
  import { verdictSummary } from '@shared/features/verdict/verdict-figures';
  import type { Check, Place } from '@shared/simulation/runs/assessment';
  import { getEditor } from '../../../state/editor/editor';
  import IconButton from '../../../ui/controls/IconButton.svelte';
  import Progress from '../../../ui/controls/Progress.svelte';
  import { Loaded } from '../../../ui/effects/loaded.svelte';
  import { isTabbing } from '../../../ui/keyboard/tabbing';
  import Section from '../../../ui/layout/Section.svelte';
  import CheckList from '../../../views/verdict/CheckList.svelte';
  import VerdictBadge from '../../../views/verdict/VerdictBadge.svelte';
  import GuessButtons from './GuessButtons.svelte';
  import { getLiveVerdict } from './live-verdict.svelte';
  import PciDialog from './PciDialog.svelte';
  import { runInWorker } from './run-in-worker';

  /** `compact` leaves room for the panels of the selected items. */
  const { compact }: { compact: boolean } = $props();
  const { document: plan, view, navigation } = getEditor();
  const MAX_SHOWN_COLLAPSED = 4;
  let checkedShare = $state(0);
  const verdict = getLiveVerdict();
  const warnings = $derived(radioWarnings(plan.committed));
  // The advice takes longer than the verdict, and would delay it if both were computed at once.
  const isJudged = $derived(verdict.current !== null);
  const check = new Loaded(() =>
    isJudged
      ? runInWorker('checkDesign', [plan.committed, view.lengthUnit], ({ share }) => (checkedShare = share))
      : new Promise<never>(() => undefined),
  );
  const withFindings = $derived((check.value ?? []).filter(({ findings }) => findings.length > 0));
  const clear = $derived(
    (check.value ?? []).filter(({ findings, listedWhenClear }) => listedWhenClear && findings.length === 0),
  );
  const floorNames = $derived(new Map(plan.scenario.floors.map(({ id, name }) => [id, name])));
  let expanded = $state.raw<string[]>([]);
  let plansPcis = $state(false);

  // A mark belongs to the design that was checked, so an edit removes it, and so does closing the panel.
  $effect(() => {
    void plan.committed;
    return () => (view.mark = null);
  });

  /** A mark that came from a run's finding is a copy of the live finding's place. */
  const hasMarkedPlace = ({ place }: Check): boolean => JSON.stringify(place) === JSON.stringify(view.mark);

  async function close(): Promise<void> {
    view.showsCheck = false;
    await tick();
    if (isTabbing()) document.querySelector<HTMLElement>('[data-opens-check]')?.focus();
  }

  /** While something is selected, Escape deselects it first. */
  function closeOnEscape({ key }: KeyboardEvent): void {
    if (key === 'Escape' && !compact) void close();
  }

  async function show({ place, layer }: { place?: Place; layer?: LayerId }): Promise<void> {
    if (!place) return;
    navigation.showPlace(place, layer);
    await tick();
    document.activeElement?.scrollIntoView({ block: 'nearest' });
  }
</script>

{#snippet remedies({ kind, status, floor: floorId }: Check)}
  {@const floor = plan.scenario.floors.find(({ id }) => id === floorId)}
  {#if (kind === 'outline' || kind === 'scale') && floor}
    <div class="remedy"><GuessButtons {floor} subject={kind} /></div>
  {:else if kind === 'pci' && status !== 'pass'}
    <div class="remedy small">
      <button class="button" onclick={() => (plansPcis = true)}>Plan PCIs…</button>
    </div>
  {/if}
{/snippet}

<!-- svelte-ignore a11y_no_noninteractive_element_interactions -->
<section
  aria-label="Design check"
  aria-busy={check.pending && !verdict.error}
  class:compact
  onkeydown={closeOnEscape}
>
  <header class="row">
    <h2 class="grow">Design check</h2>
    {#if !verdict.error}<span role="status">
        <VerdictBadge verdict={verdict.current?.verdict ?? null} />
      </span>{/if}
    <IconButton
      icon={X}
      label="Close the design check"
      onclick={close}
      {@attach (button: HTMLElement) => {
        if (isTabbing()) button.focus();
      }}
    />
  </header>
  <div class="findings">
    <div class="stack verdict" class:stale={verdict.latest && !verdict.current}>
      {#if verdict.error}
        <span class="bad" role="alert">{verdict.error}</span>
      {:else if verdict.latest}
        {@const { checks } = verdict.latest}
        {#if verdict.current}<span class="summary">{verdictSummary(verdict.current)}</span>{/if}
        <CheckList
          {checks}
          onshow={show}
          current={checks.find(({ place }) => place === view.mark) ?? checks.find(hasMarkedPlace)}
          actions={remedies}
        />
      {:else}
        <Progress label="Progress of the verdict" share={verdict.share} />
      {/if}
      {#each warnings as warning (warning)}<span class="notice small">{warning}</span>{/each}
    </div>
    <div class:stale={check.pending && check.value}>
      {#if check.pending && !check.value && isJudged}<div class="stack waiting">
          <span class="soft">Looking for coverage holes and redundant cells on every floor.</span><Progress
            label="Progress of the check"
            share={checkedShare}
          />
        </div>{/if}
      {#if check.error}<p class="bad" role="alert">{check.error}</p>{/if}
      {#if clear.length > 0 && !check.pending}
        <p class="good small">
          None found of {formatArea(MIN_AREA_M2, view.lengthUnit)} or more: {clear
            .map(({ title }) => title.replace(/^.(?=[a-z])/, (first) => first.toLowerCase()))
            .join(', ')}.
        </p>
      {/if}
      {#each withFindings as result (result.kind)}
        {@const { kind, title, explanation, findings } = result}
        {@const shown = expanded.includes(kind) ? findings : findings.slice(0, MAX_SHOWN_COLLAPSED)}
        <Section title="{title} ({findings.length})">
          {#if explanation}<span class="soft small">{explanation}</span>{/if}
          {#each shown as finding, i (i)}
            <button
              class="finding"
              aria-current={finding.place === view.mark}
              onclick={() => show({ place: finding.place, layer: result.layer })}
            >
              {finding.text}
              {#if floorNames.size > 1}<small class="soft small">
                  {floorNames.get(finding.place.floorId)}
                </small>{/if}
            </button>
          {/each}
          {#if shown.length < findings.length}
            <button class="button quiet" onclick={() => (expanded = [...expanded, kind])}>
              Show {findings.length - shown.length} more
            </button>
          {/if}
        </Section>
      {/each}
    </div>
  </div>
</section>
{#if plansPcis}<PciDialog onclose={() => (plansPcis = false)} />{/if}

<style>
  section {
    display: flex;
    flex-direction: column;
    max-height: 100%;
  }
  .compact {
    max-height: 50%;
    border-bottom: 2px solid var(--line-strong);
  }
  header {
    padding: 6px 8px 6px 14px;
    border-bottom: 1px solid var(--line);
  }
  .findings {
    overflow-y: auto;
  }
  .verdict {
    padding: 10px 8px;
    border-bottom: 1px solid var(--line);
  }
  .summary {
    padding: 0 6px;
  }
  .remedy {
    --control: 26px;
    padding: 4px 0 4px 29px;
  }
  .waiting {
    padding: 14px;
  }
  .stale {
    opacity: 0.55;
  }
  p {
    padding: 10px 14px;
    border-bottom: 1px solid var(--line);
  }
  .finding {
    padding: 6px 9px;
    border-radius: var(--radius);
    background: var(--sunken);
    text-align: left;
    overflow-wrap: anywhere;
  }
  .finding:hover {
    background: var(--hover);
  }
  .finding[aria-current='true'] {
    background: var(--accent-wash);
  }
</style>
