<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    /** The label of the button that opens the popover. */
    label: string;
    quiet?: boolean;
    /** The button shows a value, such as a floor's name, which screen readers read after the label. */
    showsValue?: boolean;
    trigger: Snippet;
    children: Snippet<[close: () => void]>;
  }

  const { label, quiet = true, showsValue = true, trigger, children }: Props = $props();
  const id = $props.id();
  const GAP_PX = 6;
  let button: HTMLButtonElement;
  let panel: HTMLDivElement;
  let open = $state(false);

  function place(content: HTMLElement): void {
    const anchor = button.getBoundingClientRect();
    const { offsetWidth, offsetHeight } = content;
    const below = anchor.bottom + GAP_PX + offsetHeight <= innerHeight;
    panel.style.left = `${anchor.left + offsetWidth <= innerWidth - GAP_PX ? anchor.left : Math.max(GAP_PX, anchor.right - offsetWidth)}px`;
    panel.style.top = `${below ? anchor.bottom + GAP_PX : Math.max(GAP_PX, anchor.top - GAP_PX - offsetHeight)}px`;
  }
</script>

<button
  class="button"
  class:quiet
  type="button"
  aria-label={showsValue ? undefined : label}
  data-label={showsValue ? `${label}: ` : undefined}
  title={label}
  popovertarget={id}
  bind:this={button}
>
  {@render trigger()}
</button>
<div {id} popover="auto" bind:this={panel} ontoggle={(event) => (open = event.newState === 'open')}>
  {#if open}<div class="floating" {@attach place}>{@render children(() => panel.hidePopover())}</div>{/if}
</div>

<style>
  button {
    flex: 0 1 auto;
    min-width: 0;
  }
  /* Only screen readers get this label. */
  [data-label]::before {
    content: attr(data-label);
    width: 0;
    margin-right: -6px;
    flex: none;
    overflow: hidden;
  }
  [popover] {
    inset: auto;
    padding: 0;
    overflow: visible;
    border: 0;
    background: none;
    color: var(--ink);
  }
  .floating {
    width: max-content;
    max-width: 480px;
    max-height: calc(100vh - 70px);
    padding: 5px;
    overflow-y: auto;
    border: 1px solid var(--line);
  }
</style>
