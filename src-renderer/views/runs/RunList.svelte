<script lang="ts">
  import Pin from '@lucide/svelte/icons/pin';
  import Trash from '@lucide/svelte/icons/trash';
  import { counted, formatMoment } from '@shared/base/format';
  import { NO_VERDICT } from '@shared/features/results/coverage-figures';
  import { engineMark, engineNotice, isOfOtherEngine } from '@shared/features/results/engine';
  import type { RunInfo } from '@shared/simulation/runs/run-record';
  import { deleteWithUndo } from '../../state/actions/library-actions';
  import { getApp } from '../../state/context';
  import IconButton from '../../ui/controls/IconButton.svelte';
  import VerdictBadge from '../verdict/VerdictBadge.svelte';
  import { describeRungs } from './describe-rungs';
  import RunActions from './RunActions.svelte';

  interface Props {
    runs: RunInfo[];
    shownId?: string;
    onshow: (id: string) => void;
    /** The heading above the list. A run with the same name is shown by its date instead. */
    heading?: string;
  }

  const { runs, shownId, onshow, heading }: Props = $props();
  const app = getApp();
  const FIRST_PAGE_LENGTH = 20;
  let length = $state(FIRST_PAGE_LENGTH);
  const listed = $derived(runs.filter(({ id }, i) => i < length || id === shownId));

  function detailsOf(run: RunInfo): string {
    const { name, kind, createdAt, parts, partsDone, state, live } = run;
    return [
      name !== heading && formatMoment(createdAt),
      name === heading && kind === 'floor' && counted(parts, 'drop'),
      describeRungs(run),
      state !== 'done' && (state === 'running' && partsDone === 0 && !live?.plannedShare ? 'queued' : state),
    ]
      .filter(Boolean)
      .join(' · ');
  }
</script>

<ul aria-label={heading ?? 'Runs'}>
  {#each listed as run (run.id)}
    <li class="row" class:shown={run.id === shownId}>
      <button class="grow" aria-current={run.id === shownId} onclick={() => onshow(run.id)}>
        <b class="clipped" title={run.name}>
          {#if run.pinned}<Pin size={12} role="img" aria-label="Pinned" />{/if}
          {run.name === heading ? formatMoment(run.createdAt) : run.name}
        </b>
        <span class="soft small">{detailsOf(run)}</span>
        {#if run.verdict}<VerdictBadge verdict={run.verdict} />{/if}
        {#if isOfOtherEngine(run)}<mark class="small" title={engineNotice(run)}>{engineMark(run)}</mark>{/if}
        {#if run.outdated}<mark class="small" title="The scenario has been edited since this run.">
            edited since
          </mark>{/if}
        {#if run.kind === 'floor' && run.state === 'done' && !run.verdict}<small class="soft small">
            {NO_VERDICT}
          </small>{/if}
        {#if run.note}<i class="soft small clipped" title={run.note}>{run.note}</i>{/if}
      </button>
      <div class="actions">
        {#if run.kind === 'floor'}
          <RunActions {run} label="Actions for “{run.name}”, {formatMoment(run.createdAt)}" />
        {:else if run.state !== 'running'}<IconButton
            icon={Trash}
            label="Delete this run"
            onclick={() => app.notices.guard(() => deleteWithUndo(app, 'runs', run))}
          />{/if}
      </div>
    </li>
  {/each}
</ul>
{#if listed.length < runs.length}
  <button class="button quiet" onclick={() => (length *= 3)}>
    Show older runs ({runs.length - listed.length})
  </button>
{/if}

<style>
  ul {
    margin: 0 -6px;
  }
  li {
    gap: 0;
    padding-right: 4px;
    border-radius: var(--radius);
  }
  li:hover {
    background: var(--sunken);
  }
  li.shown {
    background: var(--accent-wash);
  }
  /* The shown run always shows its actions, because a touch screen has no hover. */
  li:not(:hover, :focus-within, .shown) > .actions {
    opacity: 0;
  }
  li > button {
    padding: 6px 8px;
    text-align: left;
  }
  b {
    display: block;
    font-weight: 560;
  }
  i {
    display: block;
  }
  mark {
    padding: 0 5px;
    border-radius: 4px;
    background: var(--warn-wash);
    color: inherit;
    white-space: nowrap;
  }
</style>
