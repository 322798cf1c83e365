<script lang="ts">
  import type { Snippet } from 'svelte';
  import { counted } from '@shared/base/format';
  import { checkTitle, STATUS_WORDS } from '@shared/features/verdict/verdict-figures';
  import type { Check } from '@shared/simulation/runs/assessment';
  import StatusIcon from './StatusIcon.svelte';

  interface Props {
    /** The worst comes first. Those that pass are folded away. */
    checks: readonly Check[];
    /** With this, a check that has a place is a button. */
    onshow?: (check: Check) => void;
    /** The check whose place is marked. */
    current?: Check;
    /** Buttons that mend a check, shown under its text. */
    actions?: Snippet<[Check]>;
  }

  const { checks, onshow, current, actions }: Props = $props();
  const MAX_SHOWN_COLLAPSED = 6;
  const open = $derived(checks.filter(({ status }) => status !== 'pass'));
  const passed = $derived(checks.filter(({ status }) => status === 'pass'));
  let expanded = $state(false);
  const shown = $derived(
    expanded || open.length <= MAX_SHOWN_COLLAPSED + 1 ? open : open.slice(0, MAX_SHOWN_COLLAPSED),
  );
</script>

{#snippet words(check: Check)}
  <StatusIcon status={check.status} />
  <span class="grow">
    <b>{checkTitle(check)}: {STATUS_WORDS[check.status].text.toLowerCase()}.</b>
    {check.text}
  </span>
{/snippet}

{#snippet list(items: readonly Check[], label: string)}
  <ul aria-label={label}>
    {#each items as check, i (i)}
      <li>
        {#if onshow && check.place}
          <button class="check" aria-current={check === current} onclick={() => onshow(check)}>
            {@render words(check)}
          </button>
        {:else}
          <div class="check" class:soft={check.status === 'unstated'}>{@render words(check)}</div>
        {/if}
        {@render actions?.(check)}
      </li>
    {/each}
  </ul>
{/snippet}

<div class="checks">
  {#if shown.length > 0}{@render list(shown, 'Open checks')}{/if}
  {#if shown.length < open.length}
    <button class="button quiet" onclick={() => (expanded = true)}>
      Show {open.length - shown.length} more
    </button>
  {/if}
  {#if passed.length > 0}
    <details>
      <summary class="soft">{counted(passed.length, 'check')} passed</summary>
      {@render list(passed, 'Passed checks')}
    </details>
  {/if}
</div>

<style>
  .checks,
  ul {
    display: grid;
    gap: 4px;
  }
  .check {
    display: flex;
    gap: 7px;
    width: 100%;
    padding: 4px 8px;
    border-radius: var(--radius);
    text-align: left;
    overflow-wrap: anywhere;
  }
  .check :global(svg) {
    margin-top: 2px;
  }
  b {
    font-weight: 620;
  }
  button.check {
    background: var(--sunken);
  }
  button.check:hover {
    background: var(--hover);
  }
  button.check[aria-current='true'] {
    background: var(--accent-wash);
  }
  summary {
    padding: 4px 8px;
    cursor: pointer;
  }
</style>
