<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import X from '@lucide/svelte/icons/x';
  import { getApp } from '../state/context';
  import IconButton from '../ui/controls/IconButton.svelte';

  const { notices } = getApp();

  /** Shows the popover again for each notice, which raises it above any dialog that has opened since. */
  function raise(stack: HTMLElement): () => void {
    if (notices.shown.length > 0) stack.showPopover();
    return () => stack.hidePopover();
  }
</script>

<div class="stack notices" aria-live="polite" popover="manual" {@attach raise}>
  {#each notices.shown as notice (notice)}
    {@const { text, tone, action } = notice}
    <div class="floating row" role={tone === 'error' ? 'alert' : 'status'}>
      {#if tone === 'error'}<CircleAlert class="bad" size={17} />{/if}
      <p class="grow">{text}</p>
      {#if action}<button class="button" onclick={() => (notices.dismiss(notice), notices.guard(action.run))}>
          {action.label}
        </button>{/if}
      <IconButton icon={X} label="Dismiss" onclick={() => notices.dismiss(notice)} />
    </div>
  {/each}
</div>

<style>
  .notices {
    /* The notices sit above the status bar and the zoom buttons. */
    inset: auto 16px 88px auto;
    padding: 0;
    overflow: visible;
    border: 0;
    background: none;
    color: inherit;
    align-items: end;
    pointer-events: none;
  }
  .floating {
    max-width: 520px;
    padding: 8px 8px 8px 14px;
    border: 1px solid var(--line);
    overflow-wrap: anywhere;
    pointer-events: auto;
  }
</style>
