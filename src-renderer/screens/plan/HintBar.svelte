<script lang="ts">
  import { allCells, totalUsers } from '@shared/model/queries';
  import { CROSSHAIR_HINT } from '../../state/canvas/crosshair.svelte';
  import { getEditor } from '../../state/editor/editor';
  import type { ToolName } from '../../state/editor/tool';
  import { TOOLS } from './tools/catalogue';

  const { mapError }: { mapError: string | null } = $props();
  const { document, view, tool } = getEditor();

  /** The first thing that the design still needs, and the tool that adds it. */
  const next = $derived.by((): [string, ToolName] | null => {
    const { floor } = view;
    const { scenario } = document;
    if (floor.picture?.scaled === false) return ['The picture has no scale yet.', 'scale'];
    if (floor.outline.length === 0 && floor.walls.length === 0 && floor.cells.length === 0)
      return ['Next, trace the outline of the building.', 'outline'];
    if (floor.walls.length === 0 && floor.zones.length === 0 && allCells(scenario).length === 0)
      return floor.picture
        ? ['Next, detect the walls, or draw them.', 'detect']
        : ['Next, draw the walls.', 'wall'];
    if (allCells(scenario).length === 0) return ['Place a cell to see the coverage.', 'cell'];
    return totalUsers(scenario) === 0 ? ['To run this design, mark where the users are.', 'zone'] : null;
  });
</script>

{#if mapError}
  <p class="floating bad" role="alert">{mapError}</p>
{:else if tool.current.hint}
  <p class="floating" role="status">{tool.current.hint}</p>
{:else if next}
  {@const [text, name] = next}
  {@const { icon: Icon, label } = TOOLS[name]}
  <p class="floating row next">
    {text}<button class="button primary" onclick={() => tool.use(name)}>
      <Icon size={15} />{label}
    </button>
  </p>
{/if}
{#if tool.crosshair.at}
  <p class="floating soft small" role="status">{CROSSHAIR_HINT}</p>
{:else}
  <p class="floating soft small keys">
    K shows a crosshair. Full stop and comma select items, and arrows move them.
  </p>
{/if}

<style>
  p {
    align-self: center;
    padding: 5px 12px;
  }
  .keys {
    display: none;
  }
  :global([data-tabbing] canvas:focus ~ *) .keys {
    display: block;
  }
  .next {
    padding: 4px 4px 4px 12px;
    pointer-events: auto;
  }
</style>
