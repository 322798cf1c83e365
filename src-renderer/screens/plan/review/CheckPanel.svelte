<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { tick } from 'svelte';
  import type { CheckResult } from '@shared/features/check/check';
  import type { Finding } from '@shared/features/check/finding';
  import { getEditor } from '../../../state/editor/editor';
  import IconButton from '../../../ui/controls/IconButton.svelte';
  import Progress from '../../../ui/controls/Progress.svelte';
  import { Loaded } from '../../../ui/effects/loaded.svelte';
  import { isTabbing } from '../../../ui/keyboard/tabbing';
  import Section from '../../../ui/layout/Section.svelte';
  import { runInWorker } from './run-in-worker';

  /** `compact` leaves room for the panels of the selected items. */
  const { compact }: { compact: boolean } = $props();
  const { document: plan, view, navigation } = getEditor();
  const MAX_SHOWN_COLLAPSED = 4;
  let checkedShare = $state(0);
  const check = new Loaded(() =>
    runInWorker('checkDesign', [plan.committed, view.lengthUnit], ({ share }) => (checkedShare = share)),
  );
  const withFindings = $derived((check.value ?? []).filter(({ findings }) => findings.length > 0));
  const clear = $derived(
    (check.value ?? []).filter(({ findings, listedWhenClear }) => listedWhenClear && findings.length === 0),
  );
  const floorNames = $derived(new Map(plan.scenario.floors.map(({ id, name }) => [id, name])));
  let expanded = $state.raw<string[]>([]);
  let current = $state.raw<Finding>();

  async function close(): Promise<void> {
    view.showsCheck = false;
    await tick();
    if (isTabbing()) document.querySelector<HTMLElement>('[data-opens-check]')?.focus();
  }

  /** While something is selected, Escape deselects it first. */
  function closeOnEscape({ key }: KeyboardEvent): void {
    if (key === 'Escape' && !compact) void close();
  }

  async function show({ layer }: CheckResult, finding: Finding, button: HTMLElement): Promise<void> {
    current = finding;
    view.layer = layer;
    navigation.showPlace(finding.place);
    await tick();
    button.scrollIntoView({ block: 'nearest' });
  }
</script>

<section aria-label="Design check" aria-busy={check.pending} class:compact>
  <header class="row">
    <h2 class="grow">Design check</h2>
    {#if check.pending}<span class="soft small" role="status">Checking…</span>{/if}
    <IconButton
      icon={X}
      label="Close the design check"
      onclick={close}
      onkeydown={closeOnEscape}
      {@attach (button: HTMLElement) => {
        if (isTabbing()) button.focus();
      }}
    />
  </header>
  <div class="findings" class:stale={check.pending && check.value}>
    {#if check.pending && !check.value}<div class="stack waiting">
        <span class="soft">Looking for coverage holes, overloads and conflicts on every floor.</span><Progress
          label="Progress of the check"
          share={checkedShare}
        />
      </div>{/if}
    {#if check.error}<p class="bad" role="alert">{check.error}</p>{/if}
    {#if clear.length > 0}
      <p class="good small">
        None found: {clear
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
            aria-current={finding === current}
            onkeydown={closeOnEscape}
            onclick={({ currentTarget }) => show(result, finding, currentTarget)}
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
</section>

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
