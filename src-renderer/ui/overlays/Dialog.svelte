<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import IconButton from '../controls/IconButton.svelte';

  interface Props {
    title: string;
    onclose: () => void;
    widthPx?: number;
    children: Snippet;
    footer?: Snippet;
  }

  const { title, onclose, widthPx = 420, children, footer }: Props = $props();

  function show(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement;
    dialog.showModal();
    // Otherwise Close would take the focus, and Enter would dismiss the dialog.
    dialog.focus();
    const first = dialog.querySelector<HTMLInputElement>('[data-first] input');
    first?.focus();
    first?.select();
    return () => {
      dialog.close();
      // The browser does this only for a dialog that is still in the page.
      if (opener instanceof HTMLElement && document.activeElement === document.body)
        opener.focus({ preventScroll: true });
    };
  }
</script>

<dialog tabindex="-1" aria-label={title} style:width="{widthPx}px" oncancel={onclose} {@attach show}>
  <header class="row">
    <h2 class="grow clipped">{title}</h2>
    <IconButton icon={X} label="Close" onclick={onclose} />
  </header>
  <div class="stack">{@render children()}</div>
  {#if footer}<footer class="row">{@render footer()}</footer>{/if}
</dialog>

<style>
  dialog {
    display: flex;
    flex-direction: column;
    max-width: calc(100vw - 32px);
    max-height: calc(100vh - 32px);
    margin: auto;
    padding: 0;
    border: 1px solid var(--line);
    border-radius: 12px;
    background: var(--panel);
    box-shadow: var(--shadow);
    color: inherit;
    outline: none;
  }
  dialog::backdrop {
    background: rgb(12 16 24 / 0.45);
  }
  header {
    padding: 12px 12px 8px 18px;
  }
  div {
    min-height: 0;
    padding: 4px 18px 18px;
    overflow-y: auto;
  }
  footer {
    justify-content: end;
    padding: 12px 18px;
    border-top: 1px solid var(--line);
  }
</style>
