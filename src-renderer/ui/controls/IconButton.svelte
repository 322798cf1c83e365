<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import type { HTMLButtonAttributes } from 'svelte/elements';

  interface Props extends HTMLButtonAttributes {
    icon: LucideIcon;
    label: string;
    shortcut?: string;
    pressed?: boolean;
  }

  const { icon: Icon, label, shortcut, pressed, ...rest }: Props = $props();
</script>

<button
  type="button"
  aria-label={label}
  aria-pressed={pressed}
  title={shortcut ? `${label} (${shortcut})` : label}
  {...rest}
>
  <Icon size={17} strokeWidth={1.8} />
</button>

<style>
  button {
    display: inline-grid;
    flex: none;
    place-items: center;
    width: var(--control);
    height: var(--control);
    border-radius: var(--radius);
    color: var(--soft);
  }
  button:hover:enabled {
    background: var(--hover);
    color: var(--ink);
  }
  button[aria-pressed='true'],
  button[aria-pressed='true']:hover:enabled {
    background: var(--accent-wash);
    color: var(--accent-ink);
  }
</style>
