<script lang="ts">
  import { allCells, totalUsers } from '@shared/model/queries';
  import { CROSSHAIR_HINT } from '../../state/canvas/crosshair.svelte';
  import type { Editor } from './editor.svelte';
  import { TOOLS, type ToolName } from './tools/catalogue';

  const { editor, mapError }: { editor: Editor; mapError: string | null } = $props();

  /** What the design lacks first, with the tool that supplies it. */
  const next = $derived.by((): [string, ToolName] | null => {
    const { floor, scenario } = editor;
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
{:else if editor.tool.hint}
  <p class="floating" role="status">{editor.tool.hint}</p>
{:else if next}
  {@const [text, tool] = next}
  {@const { icon: Icon, label } = TOOLS[tool]}
  <p class="floating row next">
    {text}<button class="button primary" onclick={() => editor.useTool(tool)}>
      <Icon size={15} />{label}
    </button>
  </p>
{/if}
{#if editor.crosshair.at}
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
