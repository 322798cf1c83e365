<script lang="ts">
  import { counted, formatMoment, formatRate } from '@shared/base/format';
  import { engineMark } from '@shared/features/results/engine';
  import type { ScenarioInfo } from '@shared/protocol/api';
  import { BASELINE } from '@shared/simulation/strategies/strategies';
  import { getApp } from '../../state/context';
  import { Loaded } from '../../ui/effects/loaded.svelte';
  import VerdictBadge from '../../views/verdict/VerdictBadge.svelte';
  import ScenarioActions from './ScenarioActions.svelte';
  import Thumbnail from './Thumbnail.svelte';
  import { requestVerdict } from './verdict-queue';

  const { scenario }: { scenario: ScenarioInfo } = $props();
  const app = getApp();
  const { cells, users, floors } = $derived(scenario);
  const run = $derived(app.runs.find(({ scenarioId, kpis }) => scenarioId === scenario.id && kpis));
  const kpis = $derived(run?.kpis?.[BASELINE]);
  const marks = $derived(
    run ? [engineMark(run), run.outdated && 'edited since the run'].filter(Boolean) : [],
  );

  // Only the cards that come into view are checked, so a large library costs nothing until it is scrolled.
  let seen = $state(false);
  const loaded = new Loaded((signal) =>
    seen && !scenario.checked ? requestVerdict(scenario.id, signal) : null,
  );
  const checked = $derived(scenario.checked ?? (loaded.pending ? null : loaded.value));

  function watch(card: HTMLElement): () => void {
    const observer = new IntersectionObserver(
      (entries) => (seen ||= entries.some((entry) => entry.isIntersecting)),
    );
    observer.observe(card);
    return () => observer.disconnect();
  }
</script>

<article class="card" {@attach watch}>
  <button
    class="open"
    aria-label="Open “{scenario.name}”"
    onclick={() => app.notices.guard(() => app.openScenario(scenario.id))}
    title={[
      checked?.summary ?? loaded.error,
      kpis && 'The rates are those of the latest run, as configured, in the stress case.',
    ]
      .filter(Boolean)
      .join(' ')}
  ></button>
  <Thumbnail thumbnail={scenario.thumbnail} />
  <span class="verdict">
    {#if loaded.error}<span class="notice small">Not checked</span>{:else}<VerdictBadge
        verdict={checked?.verdict ?? null}
      />{/if}
  </span>
  <div><ScenarioActions label="Actions for “{scenario.name}”" {scenario} /></div>
  <h3 class="clipped">{scenario.name}</h3>
  <p class="soft small">{counted(cells, 'cell')} · {counted(users, 'user')} · {counted(floors, 'floor')}</p>
  <p class="small">
    {#if kpis}
      <small class="soft small">{['Stress case', ...marks].join(', ')}</small>
      Fair <b>{formatRate(kpis.fairRateMbps)}</b> · edge <b>{formatRate(kpis.edgeRateMbps)}</b>
      Mbit/s
    {:else}
      <span class="soft">Not run yet · {formatMoment(scenario.updatedAt)}</span>
    {/if}
  </p>
</article>

<style>
  article {
    position: relative;
    padding: 0 0 12px;
    overflow: hidden;
  }
  article:hover {
    border-color: var(--line-strong);
    box-shadow: var(--shadow);
  }
  .open {
    position: absolute;
    inset: 0;
    border-radius: inherit;
    outline-offset: -2px;
  }
  .verdict {
    position: absolute;
    top: 8px;
    left: 8px;
    pointer-events: none;
  }
  h3 {
    padding: 10px 44px 0 12px;
  }
  p {
    padding: 0 12px;
  }
  div {
    position: absolute;
    right: 4px;
    margin-top: 4px;
  }
</style>
