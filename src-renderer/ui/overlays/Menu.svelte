<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import type { Snippet } from 'svelte';
  import { getUi } from '../context';
  import { roveFocus } from '../keyboard/roving';
  import type { MenuEntry } from './menu-entry';
  import Popover from './Popover.svelte';

  type Props = {
    label: string;
    items: MenuEntry[];
    quiet?: boolean;
    showsValue?: boolean;
    children?: Snippet;
  };
  const { label, items, quiet, showsValue = false, children: buttonContent }: Props = $props();
  const { guard } = getUi();
</script>

<Popover {label} {quiet} {showsValue}>
  {#snippet trigger()}
    {#if buttonContent}{@render buttonContent()}{:else}<Ellipsis size={17} />{/if}
  {/snippet}
  {#snippet children(close)}
    <div
      role="menu"
      aria-label={label}
      tabindex="-1"
      onkeydown={(event) => (event.key === 'Tab' ? close() : roveFocus(event))}
      {@attach (menu) => menu.querySelector<HTMLElement>('button:enabled')?.focus()}
    >
      {#each items as item, i (i)}
        {#if item}
          {@const Icon = item.checked ? Check : item.icon}
          <button
            class="row"
            role="menuitem"
            aria-current={item.checked}
            disabled={item.disabled}
            onclick={() => (close(), guard(item.action))}
          >
            <span class="icon soft">
              {#if Icon}<Icon size={15} />{/if}
            </span><span class="clipped">{item.label}</span>
          </button>
        {:else}
          <hr />
        {/if}
      {/each}
    </div>
  {/snippet}
</Popover>

<style>
  button {
    width: 100%;
    min-width: 180px;
    height: var(--control);
    padding: 0 14px 0 8px;
    border-radius: var(--radius);
    text-align: left;
    outline-offset: -2px;
  }
  button:hover:enabled {
    background: var(--hover);
  }
  .icon {
    display: grid;
    flex: none;
    width: 15px;
  }
  hr {
    margin: 5px -5px;
    border: 0;
    border-top: 1px solid var(--line);
  }
</style>
