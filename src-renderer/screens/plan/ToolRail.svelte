<script lang="ts">
  import Grid3x3 from '@lucide/svelte/icons/grid-3x3';
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import { getApp } from '../../state/context';
  import { getEditor } from '../../state/editor/editor';
  import { areMasksInSight, toggleMasks } from '../../state/editor/masks-panel';
  import type { ToolName } from '../../state/editor/tool';
  import IconButton from '../../ui/controls/IconButton.svelte';
  import { roveFocus } from '../../ui/keyboard/roving';
  import { isTabbing } from '../../ui/keyboard/tabbing';
  import { TOOL_GROUPS, TOOLS } from './tools/catalogue';

  const editor = getEditor();
  const { tool } = editor;
  const { help } = getApp();
  /** The whole rail is a single Tab stop, on this tool. */
  const tabStop = $derived(TOOL_GROUPS.flat().includes(tool.name) ? tool.name : 'select');

  function choose(name: ToolName, { detail: clicks }: MouseEvent): void {
    tool.use(name);
    // A tool that is chosen with the keyboard will be used with the keyboard, so the crosshair appears.
    if (clicks === 0) tool.crosshair.show();
  }
</script>

<div
  class="stack"
  role="toolbar"
  aria-label="Tools"
  aria-orientation="vertical"
  tabindex="-1"
  onkeydown={(event) => isTabbing() && roveFocus(event)}
>
  {#each TOOL_GROUPS as group, i (i)}
    {#if i > 0}<hr />{/if}
    {#each group as name (name)}
      {@const { icon, label, shortcut } = TOOLS[name]}
      <IconButton
        {icon}
        {label}
        {shortcut}
        pressed={tool.name === name}
        tabindex={name === tabStop ? 0 : -1}
        onclick={(event) => choose(name, event)}
      />
    {/each}
  {/each}
  <hr />
  <IconButton
    icon={Grid3x3}
    label="Masks"
    shortcut="U"
    pressed={areMasksInSight(editor)}
    tabindex={-1}
    onclick={() => toggleMasks(editor)}
  />
  <span class="grow"></span>
  <IconButton
    icon={Keyboard}
    label="Shortcuts"
    shortcut="?"
    tabindex={-1}
    onclick={() => (help.dialog = 'shortcuts')}
  />
</div>

<style>
  div {
    --control: clamp(28px, (100vh - 172px) / 19, 33px);
    flex: none;
    gap: 1px;
    padding: 6px;
    overflow-y: auto;
    border-right: 1px solid var(--line);
    background: var(--panel);
    scrollbar-width: none;
  }
  hr {
    width: 22px;
    margin: 4px auto;
    border: 0;
    border-top: 1px solid var(--line);
  }
</style>
