<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Trash from '@lucide/svelte/icons/trash';
  import type { LinkBudget } from '@shared/coverage/predict';
  import { keysOf } from '@shared/editing/selection';
  import { AREA_KINDS } from '@shared/model/items';
  import Section from '../../../ui/layout/Section.svelte';
  import type { Editor } from '../editor.svelte';
  import CheckPanel from '../review/CheckPanel.svelte';
  import ReviewPanel from '../review/ReviewPanel.svelte';
  import { DetectTool } from '../tools/detect-tool.svelte';
  import AdvancedRadioPanel from './AdvancedRadioPanel.svelte';
  import AreaPanel from './AreaPanel.svelte';
  import BrushPanel from './BrushPanel.svelte';
  import BudgetPanel from './BudgetPanel.svelte';
  import CellPanel from './CellPanel.svelte';
  import DetectPanel from './DetectPanel.svelte';
  import FloorPanel from './FloorPanel.svelte';
  import NotePanel from './NotePanel.svelte';
  import PropagationPanel from './PropagationPanel.svelte';
  import RadioPanel from './RadioPanel.svelte';
  import TargetFields from './TargetFields.svelte';
  import WallPanel from './WallPanel.svelte';

  const { editor, budget }: { editor: Editor; budget: LinkBudget | null } = $props();
  const { selected, toolName } = $derived(editor);
</script>

<aside aria-label="Inspector">
  {#if editor.showsCheck}<CheckPanel
      {editor}
      compact={toolName !== 'select' || keysOf(selected).length > 0}
    />{/if}
  {#if toolName === 'wall' || toolName === 'room' || toolName === 'door' || toolName === 'window'}
    <BrushPanel {editor} brush={toolName === 'room' ? 'wall' : toolName} />
  {:else if editor.tool instanceof DetectTool}
    <DetectPanel {editor} tool={editor.tool} />
    <BrushPanel {editor} brush="wall" />
  {:else if budget}
    <BudgetPanel {editor} {budget} />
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
  {:else if !editor.showsCheck}
    <FloorPanel {editor} />
    <ReviewPanel {editor} />
    <RadioPanel {editor} />
    <Section title="Coverage targets" open={false}>
      <TargetFields targets={editor.scenario.targets} onchange={(targets) => editor.change({ targets })} />
    </Section>
    <PropagationPanel {editor} />
    <AdvancedRadioPanel {editor} />
  {/if}
</aside>

<style>
  aside {
    flex: none;
    --field-width: 146px;
    width: 292px;
    overflow-y: auto;
    border-left: 1px solid var(--line);
    background: var(--panel);
  }
  .row {
    padding: 14px;
  }
</style>
