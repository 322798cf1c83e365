<script lang="ts">
  import { VERDICT_WORDS } from '@shared/features/verdict/verdict-figures';
  import type { Verdict } from '@shared/simulation/runs/assessment';
  import StatusIcon from './StatusIcon.svelte';

  /** `verdict` is null while it is being computed. */
  const { verdict, large = false }: { verdict: Verdict | null; large?: boolean } = $props();
  const ICONS = { pass: 'pass', fail: 'fail', incomplete: 'missing' } as const;
</script>

<span class="badge {verdict ?? 'pending'}" class:large>
  {#if verdict}<StatusIcon status={ICONS[verdict]} size={large ? 18 : 13} />{VERDICT_WORDS[verdict]
      .text}{:else}Checking…{/if}
</span>

<style>
  .badge {
    display: inline-flex;
    flex: none;
    gap: 4px;
    align-items: center;
    padding: 1px 8px 1px 6px;
    border-radius: 99px;
    background: color-mix(in srgb, currentColor 9%, var(--panel));
    font-size: 12px;
    font-weight: 620;
    white-space: nowrap;
  }
  .large {
    gap: 6px;
    padding: 3px 12px 3px 9px;
    font-size: 15px;
  }
  .pass {
    color: var(--good);
  }
  .fail {
    color: var(--bad);
  }
  .incomplete {
    background: var(--warn-wash);
    color: var(--ink);
  }
  .pending {
    color: var(--soft);
    font-weight: 400;
  }
</style>
