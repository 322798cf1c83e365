<script lang="ts">
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import IconButton from '../ui/IconButton.svelte';
  import type { Editor } from './editor.svelte';
  import { TOOL_GROUPS, TOOLS } from './tools/catalogue';

  const { editor, onhelp }: { editor: Editor; onhelp: () => void } = $props();
</script>

<div role="toolbar" aria-label="Tools" aria-orientation="vertical">
  {#each TOOL_GROUPS as group, i (i)}
    {#if i > 0}<hr />{/if}
    {#each group as name (name)}
      {@const { icon, label, shortcut } = TOOLS[name]}
      <IconButton
        {icon}
        {label}
        {shortcut}
        pressed={editor.toolName === name}
        onclick={() => editor.useTool(name)}
      />
    {/each}
  {/each}
  <span class="grow"></span>
  <IconButton icon={Keyboard} label="Shortcuts" shortcut="?" onclick={onhelp} />
</div>

<style>
  div {
    --control: 33px;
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
