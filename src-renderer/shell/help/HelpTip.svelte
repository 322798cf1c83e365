<script lang="ts">
  import { isTabbing } from '../../ui/keyboard/tabbing';

  /** The page's only tooltip. It shows any element's `data-help` on hover, on a tap, or on keyboard focus. */
  interface Tip {
    anchor: HTMLElement;
    text: string;
    by: 'hover' | 'request';
  }

  const HOVER_MS = 350;
  const GAP_PX = 8;
  const FOCUS_KEYS = ['Tab', 'ArrowUp', 'ArrowDown', 'Home', 'End'];
  let tip = $state.raw<Tip | null>(null);
  let tooltip = $state<HTMLElement>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let focusedAtKey: Element | null = null;

  const elementWithHelp = (target: EventTarget | null): HTMLElement | null =>
    target instanceof Element ? target.closest('[data-help]') : null;

  function show(anchor: HTMLElement | null, by: Tip['by']): void {
    clearTimeout(timer);
    const text = anchor?.dataset.help ?? anchor?.title;
    tip = anchor?.isConnected && text ? { anchor, text, by } : null;
  }

  const hide = (): void => show(null, 'request');

  function onpointerover({ target, pointerType, buttons }: PointerEvent): void {
    clearTimeout(timer);
    const anchor = elementWithHelp(target);
    if (anchor && pointerType !== 'touch' && buttons === 0)
      timer = setTimeout(() => show(anchor, 'hover'), HOVER_MS);
  }

  /** The tooltip ignores pointer events, so the pointer's position decides whether it is over the tooltip. */
  function onpointermove({ clientX: x, clientY: y }: PointerEvent): void {
    if (tip?.by !== 'hover') return;
    const isNear = (element?: HTMLElement): boolean => {
      const box = element?.getBoundingClientRect();
      return !!box && Math.max(box.left - x, x - box.right, box.top - y, y - box.bottom) <= GAP_PX;
    };
    if (!isNear(tip.anchor) && !isNear(tooltip)) tip = null;
  }

  function onclick({ target, pointerType }: MouseEvent & { pointerType?: string }): void {
    const anchor = elementWithHelp(target);
    // A mouse click on a control operates the control and does not show its help.
    if (anchor && (pointerType === 'touch' || anchor.matches('.helped')))
      show(anchor, pointerType === 'mouse' ? 'hover' : 'request');
  }

  function onkeydown(event: KeyboardEvent): void {
    focusedAtKey = document.activeElement;
    // Escape closes the help first, and only then the dialog under it.
    if (event.key === 'Escape' && tip?.by === 'request' && tip.anchor.isConnected && tip.anchor.dataset.help)
      event.preventDefault();
    hide();
  }

  function onkeyup({ key }: KeyboardEvent): void {
    const focused = document.activeElement;
    if (!FOCUS_KEYS.includes(key) || !isTabbing() || focused === focusedAtKey) return;
    if (!(focused instanceof HTMLElement)) return;
    const label = (focused as Partial<HTMLInputElement>).labels?.[0] ?? null;
    show(elementWithHelp(focused) ?? elementWithHelp(label) ?? focused, 'request');
  }

  /** Places the tooltip above the term, where it hides neither the field nor the figures under a heading. */
  function place(element: HTMLElement, anchor: HTMLElement): void {
    element.showPopover();
    const { left, top, bottom } = (anchor.closest('.field') ?? anchor).getBoundingClientRect();
    const above = top - GAP_PX - element.offsetHeight;
    element.style.left = `${Math.max(GAP_PX, Math.min(left, innerWidth - GAP_PX - element.offsetWidth))}px`;
    element.style.top = `${above >= GAP_PX ? above : bottom + GAP_PX}px`;
  }
</script>

<svelte:window
  {onpointerover}
  {onpointermove}
  {onclick}
  {onkeyup}
  onkeydowncapture={onkeydown}
  onpointerdowncapture={hide}
  onwheel={hide}
  onresize={hide}
/>

{#if tip}
  {@const { anchor, text } = tip}
  {#key tip}
    <p role="tooltip" popover="manual" bind:this={tooltip} {@attach (element) => place(element, anchor)}>
      {text}
    </p>
  {/key}
{/if}

<style>
  p {
    inset: 0 auto auto 0;
    width: max-content;
    max-width: 280px;
    padding: 7px 10px;
    border: 0;
    border-radius: var(--radius);
    background: var(--ink);
    box-shadow: var(--shadow);
    color: var(--panel);
    font-size: 12px;
    pointer-events: none;
  }
</style>
