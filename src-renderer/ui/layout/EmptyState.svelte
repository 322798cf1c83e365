<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import type { Snippet } from 'svelte';

  type Props = { icon: LucideIcon; title: string; text: string; children?: Snippet };
  const { icon: Icon, title, text, children }: Props = $props();
</script>

<div class="stack empty">
  <span><Icon size={26} strokeWidth={1.6} /></span>
  <h2>{title}</h2>
  <p class="soft">{text}</p>
  <div class="row">{@render children?.()}</div>
</div>

<style>
  .empty {
    align-items: center;
    max-width: 460px;
    margin: 15vh auto 0;
    text-align: center;
    overflow-wrap: anywhere;
  }
  span {
    display: grid;
    place-items: center;
    width: 54px;
    height: 54px;
    margin-bottom: 4px;
    border-radius: 50%;
    background: var(--accent-wash);
    color: var(--accent-ink);
  }
  .row {
    margin-top: 8px;
  }
</style>
