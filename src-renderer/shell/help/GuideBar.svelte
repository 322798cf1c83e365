<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import { getApp } from '../../state/context';
  import { GUIDE_STEPS, guideStep } from './guide-steps';

  const app = getApp();
  const [current, advice] = $derived(guideStep(app));

  function hide(): void {
    // The button disappears with the bar, so the focus moves to the Help menu, which can reopen the guide.
    document.querySelector<HTMLElement>('button[aria-label=Help]')?.focus();
    void app.notices.guard(() => app.help.hideGuide());
  }
</script>

<section class="row" aria-label="Getting started">
  <ol class="row small">
    {#each GUIDE_STEPS as name, i (name)}
      <li class="row" aria-current={i === current ? 'step' : undefined}>
        <i>
          {#if i < current}<Check size={12} strokeWidth={3} role="img" aria-label="Finished:" />{:else}{i +
              1}{/if}
        </i>{name}
      </li>
    {/each}
  </ol>
  <p class="grow" aria-live="polite">{advice}</p>
  <button class="button quiet" title="You can reopen it from the Help menu" onclick={hide}>
    Hide the guide
  </button>
</section>

<style>
  section {
    --control: 26px;
    flex: none;
    gap: 16px;
    padding: 4px 8px 4px 14px;
    border-bottom: 1px solid var(--line);
    background: var(--accent-wash);
  }
  ol {
    gap: 14px;
    padding: 0 16px 0 0;
    border-right: 1px solid var(--line-strong);
  }
  li {
    gap: 5px;
    color: var(--soft);
  }
  i {
    display: grid;
    place-items: center;
    width: 18px;
    height: 18px;
    border-radius: 50%;
    background: var(--panel);
    font-size: 11px;
    font-style: normal;
  }
  [aria-current] {
    color: var(--ink);
    font-weight: 600;
  }
  [aria-current] i {
    background: var(--accent);
    color: #fff;
  }
  button {
    color: var(--accent-ink);
  }
</style>
