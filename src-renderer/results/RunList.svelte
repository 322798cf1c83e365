<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash';
  import { formatMoment } from '@shared/presentation/format';
  import type { RunInfo } from '@shared/runs';
  import { getApp } from '../app/context';
  import { deleteWithUndo } from '../app/library-actions';
  import IconButton from '../ui/IconButton.svelte';

  const { runs, shownId, onshow }: { runs: RunInfo[]; shownId?: string; onshow: (id: string) => void } =
    $props();
  const app = getApp();
</script>

<ul aria-label="Runs">
  {#each runs as run (run.id)}
    <li class="row" class:shown={run.id === shownId}>
      <button class="grow" aria-current={run.id === shownId} onclick={() => onshow(run.id)}>
        <b class="clipped" title={run.name}>{run.name}</b>
        <span class="soft small">
          {formatMoment(run.createdAt)}{run.state === 'done' ? '' : ` · ${run.state}`}
        </span>
      </button>
      {#if run.state !== 'running'}<IconButton
          icon={Trash}
          label="Delete this run"
          onclick={() => app.notices.guard(() => deleteWithUndo(app, 'runs', run))}
        />{/if}
    </li>
  {/each}
</ul>

<style>
  ul {
    margin: 0 -6px;
    padding: 0;
    list-style: none;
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
  li:not(:hover, :focus-within) > :global(button + button) {
    opacity: 0;
  }
  button {
    padding: 6px 8px;
    text-align: left;
  }
  b {
    display: block;
    font-weight: 560;
  }
</style>
