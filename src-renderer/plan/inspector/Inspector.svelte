<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Trash from '@lucide/svelte/icons/trash';
  import { keysOf } from '@shared/editing/selection';
  import { AREA_KINDS } from '@shared/scenario/items';
  import type { Editor } from '../editor.svelte';
  import AreaPanel from './AreaPanel.svelte';
  import BrushPanel from './BrushPanel.svelte';
  import CellPanel from './CellPanel.svelte';
  import FloorPanel from './FloorPanel.svelte';
  import MaterialPanel from './MaterialPanel.svelte';
  import NotePanel from './NotePanel.svelte';
  import RadioPanel from './RadioPanel.svelte';
  import WallPanel from './WallPanel.svelte';

  const { editor }: { editor: Editor } = $props();
  const { selected, toolName } = $derived(editor);
</script>

<aside aria-label="Inspector">
  {#if toolName === 'wall' || toolName === 'room' || toolName === 'door' || toolName === 'window'}
    <BrushPanel {editor} brush={toolName === 'room' ? 'wall' : toolName} />
  {:else if keysOf(selected).length > 0}
    {#key editor.selection}
      {#if selected.cells.length > 0}<CellPanel {editor} cells={selected.cells} />{/if}
      {#if selected.walls.length > 0}<WallPanel {editor} walls={selected.walls} />{/if}
      {#each AREA_KINDS as kind (kind)}{#if selected[kind].length > 0}<AreaPanel
            {editor}
            {kind}
          />{/if}{/each}
      {#if selected.notes.length === 1}<NotePanel {editor} note={selected.notes[0]} />{/if}
    {/key}
    <div class="row">
      <button class="button" onclick={() => editor.duplicateSelected()}><Copy size={14} />Duplicate</button>
      <button class="button" onclick={() => editor.removeSelected()}><Trash size={14} />Delete</button>
    </div>
  {:else}
    <FloorPanel {editor} />
    <RadioPanel {editor} />
    <MaterialPanel {editor} />
  {/if}
</aside>

<style>
  aside {
    flex: none;
    width: 284px;
    overflow-y: auto;
    border-left: 1px solid var(--line);
    background: var(--panel);
  }
  .row {
    padding: 14px;
  }
</style>
