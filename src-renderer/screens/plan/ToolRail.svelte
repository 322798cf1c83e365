<script lang="ts">
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import IconButton from '../../ui/controls/IconButton.svelte';
  import { roveFocus } from '../../ui/keyboard/roving';
  import { isTabbing } from '../../ui/keyboard/tabbing';
  import type { Editor } from './editor.svelte';
  import { TOOL_GROUPS, TOOLS, type ToolName } from './tools/catalogue';

  const { editor }: { editor: Editor } = $props();
  /** The rail is one stop for Tab. */
  const stop = $derived(TOOL_GROUPS.flat().includes(editor.toolName) ? editor.toolName : 'select');

  function choose(name: ToolName, { detail: clicks }: MouseEvent): void {
    editor.useTool(name);
    // Chosen by key, it will be used by key.
    if (clicks === 0) editor.crosshair.show();
  }
</script>

<div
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
        pressed={editor.toolName === name}
        tabindex={name === stop ? 0 : -1}
        onclick={(event) => choose(name, event)}
      />
    {/each}
  {/each}
  <span class="grow"></span>
  <IconButton
    icon={Keyboard}
    label="Shortcuts"
    shortcut="?"
    tabindex={-1}
    onclick={() => (editor.app.help.dialog = 'shortcuts')}
  />
</div>

<style>
  div {
    --control: clamp(28px, (100vh - 162px) / 18, 33px);
    display: flex;
    flex: none;
    flex-direction: column;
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
