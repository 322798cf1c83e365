<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Trash from '@lucide/svelte/icons/trash';
  import type { LinkBudget } from '@shared/coverage/predict';
  import { AREA_KINDS } from '@shared/model/items';
  import { duplicateSelected } from '../../../state/editor/clipboard';
  import { getEditor } from '../../../state/editor/editor';
  import Section from '../../../ui/layout/Section.svelte';
  import AdvancedRadioPanel from '../radio/AdvancedRadioPanel.svelte';
  import PropagationPanel from '../radio/PropagationPanel.svelte';
  import RadioPanel from '../radio/RadioPanel.svelte';
  import TargetFields from '../radio/TargetFields.svelte';
  import CheckPanel from '../review/CheckPanel.svelte';
  import ReviewPanel from '../review/ReviewPanel.svelte';
  import { DetectTool } from '../tools/detect-tool.svelte';
  import AreaPanel from './AreaPanel.svelte';
  import BrushPanel from './BrushPanel.svelte';
  import BudgetPanel from './BudgetPanel.svelte';
  import CellPanel from './CellPanel.svelte';
  import DetectPanel from './DetectPanel.svelte';
  import FloorPanel from './FloorPanel.svelte';
  import NotePanel from './NotePanel.svelte';
  import WallPanel from './WallPanel.svelte';

  const { budget }: { budget: LinkBudget | null } = $props();
  const editor = getEditor();
  const { document, view, selection, edits, tool } = editor;
  const selected = $derived(selection.items);
</script>

<aside aria-label="Inspector">
  {#if view.showsCheck}<CheckPanel compact={tool.name !== 'select' || selection.hasItems} />{/if}
  {#if tool.name === 'wall' || tool.name === 'room' || tool.name === 'door' || tool.name === 'window'}
    <BrushPanel brush={tool.name === 'room' ? 'wall' : tool.name} />
  {:else if tool.current instanceof DetectTool}
    <DetectPanel detector={tool.current} />
    <BrushPanel brush="wall" />
  {:else if budget}
    <BudgetPanel {budget} />
  {:else if selection.hasItems}
    {#key selection.keys}
      {#if selected.cells.length > 0}<CellPanel cells={selected.cells} />{/if}
      {#if selected.walls.length > 0}<WallPanel walls={selected.walls} />{/if}
      {#each AREA_KINDS as kind (kind)}{#if selected[kind].length > 0}<AreaPanel {kind} />{/if}{/each}
      {#if selected.notes.length === 1}<NotePanel note={selected.notes[0]} />{/if}
    {/key}
    <div class="row">
      <button class="button" onclick={() => duplicateSelected(editor)}><Copy size={14} />Duplicate</button>
      <button class="button" onclick={() => edits.removeSelected()}><Trash size={14} />Delete</button>
    </div>
  {:else if !view.showsCheck}
    <FloorPanel />
    <ReviewPanel />
    <RadioPanel />
    <Section title="Coverage targets" open={false}>
      <TargetFields targets={document.scenario.targets} onchange={(targets) => edits.change({ targets })} />
    </Section>
    <PropagationPanel />
    <AdvancedRadioPanel />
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
